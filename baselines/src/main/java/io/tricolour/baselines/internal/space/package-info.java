/** Spaces and allocators that the stop-the-world collectors share. */
@NullMarked
package io.tricolour.baselines.internal.space;

import org.jspecify.annotations.NullMarked;
