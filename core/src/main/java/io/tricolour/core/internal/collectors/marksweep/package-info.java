/** Mark and sweep, with a choice of markers and allocators. */
@NullMarked
package io.tricolour.core.internal.collectors.marksweep;

import org.jspecify.annotations.NullMarked;
