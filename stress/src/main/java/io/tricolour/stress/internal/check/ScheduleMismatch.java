package io.tricolour.stress.internal.check;

import io.tricolour.stress.internal.explorer.Replay;

/** The collector no longer does what a saved schedule says. */
public final class ScheduleMismatch extends Exception {
    private static final long serialVersionUID = 1;

    ScheduleMismatch(int move, int moves, Replay.Mismatch cause) {
        super("At move " + move + " of " + moves + ", " + cause.getMessage(), cause);
    }
}
