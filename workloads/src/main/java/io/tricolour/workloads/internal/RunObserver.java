package io.tricolour.workloads.internal;

/** Hears of the timed part of a run. Times are {@link System#nanoTime}. */
public interface RunObserver {
    /** Called on each mutator's thread before the timed part. */
    default OperationListener operations(int thread) {
        return OperationListener.NONE;
    }

    /** The mutators are about to be released. */
    default void started(long nanos) {}

    /** The last mutator has ended, even by failing, and the final collections are still to come. */
    default void finished(long nanos) {}
}
