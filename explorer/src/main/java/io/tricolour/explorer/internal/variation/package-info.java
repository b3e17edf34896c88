/** Programs by variation, each searched exhaustively. Read {@code Variation} first. */
@NullMarked
package io.tricolour.explorer.internal.variation;

import org.jspecify.annotations.NullMarked;
