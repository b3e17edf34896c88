/** Mark and sweep, with a choice of markers and allocators. */
@NullMarked
package io.tricolour.baselines.internal.marksweep;

import org.jspecify.annotations.NullMarked;
