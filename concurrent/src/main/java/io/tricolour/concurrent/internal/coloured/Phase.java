package io.tricolour.concurrent.internal.coloured;

import java.util.Locale;

/** The phases of {@link Coloured}. A request's code is a phase and the side, 0 or 1, which changes with each cycle. */
enum Phase {
    /** First, since a new heap's request is 0. */
    IDLE,
    MARK_START,
    MARK,
    MARK_END,
    CLEAR,
    SELECT,
    RELOCATE_START,
    RELOCATE;

    private static final Phase[] ALL = values();

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

    static Phase of(int code) {
        return ALL[code >> 1];
    }

    static int side(int code) {
        return code & 1;
    }

    @SuppressWarnings("EnumOrdinal") // The code lives only in this run's memory.
    int code(int side) {
        return ordinal() << 1 | side;
    }

    boolean isStop() {
        return this == MARK_START || this == MARK_END || this == RELOCATE_START;
    }

    boolean hasMarkColour() {
        return this != IDLE && this != RELOCATE_START && this != RELOCATE;
    }

    String label() {
        return label;
    }
}
