/** Finds the faults that collectors declare, and runs a collector with one. */
@NullMarked
package io.tricolour.core.internal.faults;

import org.jspecify.annotations.NullMarked;
