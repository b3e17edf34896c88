/**
 * What every suite of tests shares: verdicts, shards and JUnit XML.
 */
@NullMarked
package io.tricolour.support.internal.results;

import org.jspecify.annotations.NullMarked;
