/** What every suite of tests shares, whichever engine runs it: results, shards and JUnit XML. */
@NullMarked
package io.tricolour.stress.internal.suite;

import org.jspecify.annotations.NullMarked;
