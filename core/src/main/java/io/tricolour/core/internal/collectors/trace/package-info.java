/** Markers, copiers and the compactor that the stop-the-world collectors share. */
@NullMarked
package io.tricolour.core.internal.collectors.trace;

import org.jspecify.annotations.NullMarked;
