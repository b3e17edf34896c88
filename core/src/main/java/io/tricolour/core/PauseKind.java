package io.tricolour.core;

import java.util.Locale;

/** Why a mutator paused. A pause with several reasons counts once, under the last of them in this order. */
public enum PauseKind {
    /** Answering the collector, alone, or waking its thread. */
    HANDSHAKE,
    /** A bounded slice of the collector's work, to pay for an allocation. */
    ASSIST,
    /** Stopped while a concurrent collector takes the roots. */
    FLIP,
    /** Waiting for room in an exhausted heap. */
    STALL,
    /** A whole stop-the-world collection. */
    COLLECTION;

    private final String label = name().toLowerCase(Locale.ROOT);

    /** The name in tables, JSON and metric tags. */
    public String label() {
        return label;
    }
}
