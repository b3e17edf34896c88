/**
 * Seeded simulation, for all that is too large to search. Read {@link io.tricolour.hunt.internal.Hunt} first,
 * then {@code Simulation}, which steps one round. A round's program is a scenario that is written while it runs, so a
 * failure ends as a counterexample like any of the explorer's.
 */
@NullMarked
package io.tricolour.hunt.internal;

import org.jspecify.annotations.NullMarked;
