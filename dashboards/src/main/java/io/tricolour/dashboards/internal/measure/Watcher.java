package io.tricolour.dashboards.internal.measure;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapListener;
import io.tricolour.dashboards.internal.result.RunResult;
import java.util.function.DoubleSupplier;

/** Follows a run from round to round, to log or to serve it. A round is one run of the workload on a fresh heap. */
public interface Watcher extends AutoCloseable {
    /** Hears every round's heap. */
    default HeapListener listener() {
        return new HeapListener() {};
    }

    /** Rounds count from 1, warm-up included. Progress goes from 0 to 1. */
    default void heapReady(int round, Heap heap, Recording recording, DoubleSupplier progress) {}

    /** An automatic warm-up will take at least so many rounds. */
    default void warmupGrew(int rounds) {}

    /** The mutators of a timed repeat are about to start. */
    default void timingBegins() {}

    /** They have ended, and the final collections are still to come. */
    default void timingEnds() {}

    /** A timed repeat is over, finished or not. */
    default void repeatEnded(Recording recording) {}

    /** Another round follows, and the last one's heap must be let go. */
    default void heapDropped() {}

    default void finished(RunResult result) {}

    @Override
    default void close() {}
}
