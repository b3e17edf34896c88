package io.tricolour.concurrent.internal.baker;

import java.util.List;
import java.util.Locale;

/** What a handshake request tells the mutators. Its code also says which semispace is to-space. */
enum Phase {
    IDLE,
    FLIP,
    COPY,
    CONFIRM;

    private static final List<Phase> ALL = List.of(values());

    private final String label = name().toLowerCase(Locale.ROOT);

    static Phase of(int code) {
        return ALL.get(code >> 1);
    }

    /** During {@link #FLIP}, the space that is about to become from-space. */
    static int toSpace(int code) {
        return (code & 1) + 1;
    }

    int code(int toSpace) {
        return ALL.indexOf(this) << 1 | (toSpace - 1);
    }

    String label() {
        return label;
    }
}
