/**
 * What the check command runs and reports: checks, their plans, their results and saved counterexamples. Read {@link
 * io.tricolour.explorer.internal.check.Check} first.
 */
@NullMarked
package io.tricolour.explorer.internal.check;

import org.jspecify.annotations.NullMarked;
