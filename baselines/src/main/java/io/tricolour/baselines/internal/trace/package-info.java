/** Markers, copiers and the compactor that the stop-the-world collectors share. */
@NullMarked
package io.tricolour.baselines.internal.trace;

import org.jspecify.annotations.NullMarked;
