/** A collector laid out in memory, with no threads: what every driver and checker steps. */
@NullMarked
package io.tricolour.core.internal.machine;

import org.jspecify.annotations.NullMarked;
