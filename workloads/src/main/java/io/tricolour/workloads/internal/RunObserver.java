package io.tricolour.workloads.internal;

/** Hears of the timed part of a run. Times are {@link System#nanoTime}. */
public interface RunObserver {
    /** Called on each mutator's thread before the timed part. */
    default OperationListener operations(int thread) {
        return OperationListener.NONE;
    }

    /** Every mutator has attached, and waits. The timed part begins when this returns. */
    default void ready() {}

    /** The mutators are about to be released. */
    default void started(long nanos) {}

    /** Called on each mutator's thread once its share of the timed part is over, even by failing. */
    default void threadEnded(int thread) {}

    /** The last mutator has ended, even by failing, and the final collections are still to come. */
    default void finished(long nanos) {}
}
