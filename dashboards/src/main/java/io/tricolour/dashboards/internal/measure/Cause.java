package io.tricolour.dashboards.internal.measure;

import io.tricolour.core.PauseKind;
import io.tricolour.core.internal.machine.Labelled;

/** The kinds under which pauses are reported: each {@link PauseKind}, and the barrier. */
public enum Cause implements Labelled {
    HANDSHAKE,
    BARRIER,
    ASSIST,
    FLIP,
    STALL,
    COLLECTION;

    public static Cause of(PauseKind kind) {
        // Not a switch, whose table is a class that a mutator would have to load.
        if (kind == PauseKind.HANDSHAKE) {
            return HANDSHAKE;
        }
        if (kind == PauseKind.ASSIST) {
            return ASSIST;
        }
        return kind == PauseKind.FLIP ? FLIP : kind == PauseKind.STALL ? STALL : COLLECTION;
    }
}
