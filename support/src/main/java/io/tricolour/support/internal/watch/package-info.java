/** Notices a collector that spins or blocks. */
@NullMarked
package io.tricolour.support.internal.watch;

import org.jspecify.annotations.NullMarked;
