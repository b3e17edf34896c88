/** The collector {@code coloured}, after ZGC. Start at {@link io.tricolour.concurrent.internal.coloured.Coloured}. */
@NullMarked
package io.tricolour.concurrent.internal.coloured;

import org.jspecify.annotations.NullMarked;
