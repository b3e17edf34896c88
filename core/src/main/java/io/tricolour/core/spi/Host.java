package io.tricolour.core.spi;

import io.tricolour.core.CycleKind;
import io.tricolour.core.PauseKind;

/**
 * Where one actor sends its statistics and wishes. Nothing comes back. The checkers follow the calls that wake the
 * collector's thread or begin and end a cycle, wherever the heap can fill. Only the actor's own thread calls it, and no
 * call waits.
 */
public interface Host {
    /** Ignores everything. */
    Host SILENT = new Host() {};

    /**
     * Reports heap words read or written for the collector. Call it once a step, before letting waiting threads go. The
     * conformance suite counts the accesses to {@link Memory}, and requires this to be within a factor of 3 of them.
     */
    default void work(long words) {}

    /** Adds to a counter from {@link Environment#counter}. */
    default void count(int counter, long amount) {}

    /** Tells a story what the actor has just done, verb first: {@code "runs dry"}. Pass a constant, and it costs nothing. */
    default void note(String event) {
        note(event, 0, 0);
    }

    /**
     * The same with a value, which a story puts in the gap: {@code {object}} names the object at that address, {@code
     * {word}} names the word there, and {@code {}} is the number itself. So {@code note("steals {object}", object)}.
     */
    default void note(String event, long value) {
        note(event, value, 0);
    }

    /** The same with two values, in the order of their gaps. */
    default void note(String event, long first, long second) {}

    /** Begins collector work inside a mutator's operation. Answers and stalls are timed without it. Pauses nest. */
    default void beginPause(PauseKind kind) {}

    /** Begins a pause in a barrier that has more to do than two readings of the clock would cost. */
    default void beginBarrierPause() {
        beginPause(PauseKind.ASSIST);
    }

    /** Ends the innermost pause. */
    default void endPause() {}

    /** Gives a further reason for the pause in progress, if there is one. */
    default void blame(PauseKind kind) {}

    /** Asks the collector's thread for a full cycle. Between {@link #cycleStarted} and {@link #cycleEnded} it is dropped. */
    default void requestCycle() {}

    /** The same for a cycle of at least this kind. If an allocation still fails after a whole lesser one, a full one follows. */
    default void requestCycle(CycleKind kind) {
        requestCycle();
    }

    /** Asks the collector's thread, if there is one, to join the cycle that a mutator began. Call it within a pause. */
    default void inviteWorker() {}

    /** A cycle begins. Cycles do not overlap, but one actor may begin what another ends. */
    default void cycleStarted() {}

    /** The cycle has ended, and was a full one; call it before the next can begin. */
    default void cycleEnded() {}

    /** The same for a cycle of any kind. */
    default void cycleEnded(CycleKind kind) {
        cycleEnded();
    }

    /** All mutators have been asked to stop. */
    default void stopRequested() {}

    /** All mutators have stopped. */
    default void worldStopped() {}
}
