/** What the check command runs and reports: checks, their plans, their results and saved counterexamples. */
@NullMarked
package io.tricolour.stress.internal.check;

import org.jspecify.annotations.NullMarked;
