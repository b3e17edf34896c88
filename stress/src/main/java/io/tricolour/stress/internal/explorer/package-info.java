/** The search of every interleaving of a collector's real code: start at {@link io.tricolour.stress.internal.explorer.Explorer}. */
@NullMarked
package io.tricolour.stress.internal.explorer;

import org.jspecify.annotations.NullMarked;
