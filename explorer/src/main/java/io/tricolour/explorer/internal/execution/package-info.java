/**
 * Runs one step of the collector's real code with given results for its accesses, and judges what comes of it. Read
 * {@link io.tricolour.explorer.internal.execution.Execution} first; {@link
 * io.tricolour.explorer.internal.execution.Checks} has the invariants.
 */
@NullMarked
package io.tricolour.explorer.internal.execution;

import org.jspecify.annotations.NullMarked;
