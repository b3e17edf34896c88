/** The collector that never collects. */
@NullMarked
package io.tricolour.core.internal.none;

import org.jspecify.annotations.NullMarked;
