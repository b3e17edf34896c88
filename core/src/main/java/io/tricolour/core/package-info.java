/** The simulated heap as a program sees it: start at {@link io.tricolour.core.Heap}. */
@NullMarked
package io.tricolour.core;

import org.jspecify.annotations.NullMarked;
