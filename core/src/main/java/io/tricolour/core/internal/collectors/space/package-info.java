/** Spaces and allocators that the stop-the-world collectors share. */
@NullMarked
package io.tricolour.core.internal.collectors.space;

import org.jspecify.annotations.NullMarked;
