/**
 * The one way to step a program on a machine, which the search, replay, Lincheck and jcstress share. Read {@link
 * io.tricolour.explorer.internal.program.Lifecycle} first, then {@link
 * io.tricolour.explorer.internal.program.Subject}, which makes the threads.
 */
@NullMarked
package io.tricolour.explorer.internal.program;

import org.jspecify.annotations.NullMarked;
