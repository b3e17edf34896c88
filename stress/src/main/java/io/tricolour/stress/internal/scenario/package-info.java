/** Scenario files: their model, their parser, the built-in ones, and the interpreter that every checker runs. */
@NullMarked
package io.tricolour.stress.internal.scenario;

import org.jspecify.annotations.NullMarked;
