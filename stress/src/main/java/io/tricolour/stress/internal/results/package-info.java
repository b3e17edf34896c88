/**
 * What an engine is given and what it finds. Read {@link io.tricolour.stress.internal.results.Findings} first.
 */
@NullMarked
package io.tricolour.stress.internal.results;

import org.jspecify.annotations.NullMarked;
