/** The command that runs the Lincheck, jcstress and soak suites. */
@NullMarked
package io.tricolour.cli.internal.stress;

import org.jspecify.annotations.NullMarked;
