/** The machinery under every {@code ConcurrentMarkSweep}. Read {@link MarkSweepCollector} first. */
@NullMarked
package io.tricolour.concurrent.internal.marksweep;

import org.jspecify.annotations.NullMarked;
