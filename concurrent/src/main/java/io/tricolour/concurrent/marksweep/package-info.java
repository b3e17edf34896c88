/** A concurrent mark-sweep collector from its decisions alone: start at {@link ConcurrentMarkSweep}. */
@NullMarked
package io.tricolour.concurrent.marksweep;

import org.jspecify.annotations.NullMarked;
