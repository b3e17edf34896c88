/**
 * A program as actors, which the search, replay, the hunt, Lincheck and jcstress share. Read {@link
 * io.tricolour.explorer.internal.program.Subject} first, which makes them.
 */
@NullMarked
package io.tricolour.explorer.internal.program;

import org.jspecify.annotations.NullMarked;
