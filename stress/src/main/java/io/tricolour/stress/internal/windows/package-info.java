/**
 * Cuts scenarios into windows, so that Lincheck and jcstress spend their time where threads meet. Read {@link
 * io.tricolour.stress.internal.windows.Window} first.
 */
@NullMarked
package io.tricolour.stress.internal.windows;

import org.jspecify.annotations.NullMarked;
