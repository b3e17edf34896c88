/** Copying between two semispaces, in a choice of orders, with areas for large and for immortal objects. */
@NullMarked
package io.tricolour.baselines.internal.cheney;

import org.jspecify.annotations.NullMarked;
