/**
 * The partial-order reduction: accesses are glued into macro steps, under conditions that the search checks. Read
 * {@link io.tricolour.explorer.internal.reduction.Races} first, for the argument.
 */
@NullMarked
package io.tricolour.explorer.internal.reduction;

import org.jspecify.annotations.NullMarked;
