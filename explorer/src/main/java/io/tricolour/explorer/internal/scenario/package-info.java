/**
 * Scenario files: their model, their parser and the built-in ones. Read {@link
 * io.tricolour.explorer.internal.scenario.Scenario} first, then {@link io.tricolour.explorer.internal.scenario.Action}
 * for what each statement does.
 */
@NullMarked
package io.tricolour.explorer.internal.scenario;

import org.jspecify.annotations.NullMarked;
