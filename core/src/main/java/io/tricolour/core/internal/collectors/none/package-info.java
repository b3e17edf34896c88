/** The collector that never collects. */
@NullMarked
package io.tricolour.core.internal.collectors.none;

import org.jspecify.annotations.NullMarked;
