package io.tricolour.concurrent.internal.marksweep;

import java.util.Locale;

/** What a handshake or a stop asks of the mutators. Its code also carries the mark that means black, and the side for after the sweep. */
public enum Phase {
    /** First, since a new heap's request is 0: barriers off, allocate where the sweep does not go. */
    DISARM,
    /** Barriers on. */
    ARM,
    /** Marking begins: the roots are taken. */
    MARK,
    /** The grey objects have run out: finish what you are shading and, if the design rescans, shade your roots again. */
    CONFIRM,
    /** Between Arm and Mark, for a design with two handshakes: only finish the write that you are in. */
    SETTLE;

    /** The bit of a code that says that the side is not the black mark's, as after an odd number of minor cycles. */
    static final int OTHER_SIDE = 1 << 4;

    private static final Phase[] ALL = values();

    private final String label = name().toLowerCase(Locale.ROOT);

    static Phase of(int code) {
        return ALL[(code & ~OTHER_SIDE) >> 1];
    }

    static int black(int code) {
        return code & 1;
    }

    static int side(int code) {
        return (code ^ code / OTHER_SIDE) & 1;
    }

    @SuppressWarnings("EnumOrdinal") // The code lives only in this run's memory.
    int code(int black) {
        return ordinal() << 1 | black;
    }

    boolean isMarking() {
        return this == MARK || this == CONFIRM;
    }

    String label() {
        return label;
    }
}
