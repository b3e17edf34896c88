package io.tricolour.concurrent.internal.baker;

import java.util.List;

/** What a handshake request tells the mutators. Its code also says which semispace is to-space. */
enum Phase {
    IDLE("idle"),
    /** A stop that the worker asked for, and will end. */
    WORKERS_FLIP("flip"),
    /** A stop that a mutator asked for. Whoever first finds all of them stopped ends it. */
    MUTATORS_FLIP("flip"),
    COPY("copy"),
    CONFIRM("confirm");

    private static final List<Phase> ALL = List.of(values());

    private final String label;

    Phase(String label) {
        this.label = label;
    }

    static Phase of(int code) {
        return ALL.get(code >> 1);
    }

    /** During a flip, the space that is about to become from-space. */
    static int toSpace(int code) {
        return (code & 1) + 1;
    }

    int code(int toSpace) {
        return ALL.indexOf(this) << 1 | (toSpace - 1);
    }

    boolean isFlip() {
        return this == WORKERS_FLIP || this == MUTATORS_FLIP;
    }

    String label() {
        return label;
    }
}
