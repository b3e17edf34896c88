package io.tricolour.core;

/** Hears of pauses and cycles on the thread where they end, so it should neither allocate nor lock. Times are {@link System#nanoTime}. */
public interface HeapListener {
    /**
     * A mutator spent time on the collector's work or waited for it. Calls for one mutator id never overlap.
     *
     * @param work heap words read or written for the collector meanwhile, by this thread or, if it waited, by any
     */
    default void pause(int mutator, PauseKind kind, long startNanos, long endNanos, long work) {}

    /**
     * A barrier did enough work to be timed, as in copying a sizeable object. Unless this is overridden, {@link #pause}
     * hears of it as an assist.
     */
    default void barrierPause(int mutator, long startNanos, long endNanos, long work) {
        pause(mutator, PauseKind.ASSIST, startNanos, endNanos, work);
    }

    /** A cycle ended. The bytes in use include unspent allocation buffers. */
    default void cycle(long startNanos, long endNanos, long usedBytesBefore, long usedBytesAfter) {}

    /** The same with its kind. Unless this is overridden, the method above hears of every kind. */
    default void cycle(CycleKind kind, long startNanos, long endNanos, long usedBytesBefore, long usedBytesAfter) {
        cycle(startNanos, endNanos, usedBytesBefore, usedBytesAfter);
    }

    /** The last mutator stopped, this long after all were asked to. */
    default void worldStopped(long nanosToReach) {}

    /** The bytes of unreachable objects that a cycle left behind. Only a verified heap can tell. */
    default void floatingGarbage(long bytes) {}
}
