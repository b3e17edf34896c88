package io.tricolour.measure.internal;

import org.jspecify.annotations.Nullable;

/** The round in progress, be it a run or a rehearsal, where any thread can cancel it and all that follow. */
final class CurrentRound {
    private volatile @Nullable Round round;
    private volatile boolean cancelled;

    void begin(Round next) {
        round = next;
        if (cancelled) {
            next.cancel();
        }
    }

    /** Lets go of the round's heap. */
    void drop() {
        round = null;
    }

    void cancel() {
        cancelled = true;
        Round now = round;
        if (now != null) {
            now.cancel();
        }
    }

    boolean isCancelled() {
        return cancelled;
    }

    /** From 0 to 1; 0 between rounds and in a rehearsal. */
    double progress() {
        Round now = round;
        return now == null ? 0 : now.progress();
    }
}
