package io.tricolour.explorer.internal.scenario;

import io.tricolour.core.internal.machine.Labelled;

/**
 * Every way in which a program can write a reference, as scenario text. The place is the global {@code root}, or a
 * field of the local {@code holder}. A copy is of two fields, and takes them from the local {@code source}; a shift
 * takes them from the holder.
 */
enum WriteKind implements Labelled {
    STORE_FIELD("A store to a field", 0),
    STORE_GLOBAL("A store to a global"),
    CAS_FIELD("A compare-and-set on a field", 0),
    CAS_GLOBAL("A compare-and-set on a global"),
    SWAP_FIELD("A swap on a field", 0),
    SWAP_GLOBAL("A swap on a global"),
    COPY_FIRST("The first field of a copy", 1),
    COPY_LAST("The last field of a copy", 2),
    SHIFT_DOWN("A shift to lower fields", 0),
    SHIFT_UP("A shift to higher fields", 2);

    private static final int NO_FIELD = -1;

    private final String description;
    private final int field;

    WriteKind(String description) {
        this(description, NO_FIELD);
    }

    WriteKind(String description, int field) {
        this.description = description;
        this.field = field;
    }

    String description() {
        return description;
    }

    boolean hasHolder() {
        return field != NO_FIELD;
    }

    boolean isCopy() {
        return this == COPY_FIRST || this == COPY_LAST;
    }

    boolean isShift() {
        return this == SHIFT_DOWN || this == SHIFT_UP;
    }

    /** Whether it takes its reference from {@link #origin}, and not from a local. */
    boolean isBulk() {
        return isCopy() || isShift();
    }

    int holderFields() {
        return isBulk() ? 3 : 1;
    }

    int sourceFields() {
        return isCopy() ? 2 : 1;
    }

    String place() {
        return hasHolder() ? "holder." + field : "root";
    }

    /** The field whose reference a bulk write brings to the place. For other writes, the one field of a source. */
    String origin() {
        return isShift() ? "holder.1" : this == COPY_LAST ? "source.1" : "source.0";
    }

    /** Writes the local {@code value} over the local {@code expected}; either may be null. A bulk write uses neither. */
    String statement(String expected, String value) {
        return switch (this) {
            case STORE_FIELD, STORE_GLOBAL -> place() + " = " + value;
            case CAS_FIELD, CAS_GLOBAL -> "done = cas " + place() + " " + expected + " " + value;
            case SWAP_FIELD, SWAP_GLOBAL -> "was = swap " + place() + " " + value;
            case COPY_FIRST, COPY_LAST -> "copy holder.1 source.0 2";
            case SHIFT_DOWN -> "copy holder.0 holder.1 2";
            case SHIFT_UP -> "copy holder.1 holder.0 2";
        };
    }
}
