package io.tricolour.explorer.internal.memory;

import io.tricolour.core.internal.machine.Labelled;
import io.tricolour.core.internal.machine.Spelling;
import java.util.List;
import java.util.Locale;

/** When a store becomes visible to the other threads. */
public enum MemoryModel implements Labelled {
    /** At once. */
    SC,
    /** When it leaves its thread's first-in, first-out buffer, which volatile stores, atomic updates and fences drain. */
    TSO,
    /** At once, but for one {@link LateStore} at a time. */
    ARM;

    /** The one that goes by this name on the command line. */
    public static MemoryModel labelled(String label) {
        return Spelling.choose("memory model", label.toLowerCase(Locale.ROOT), List.of(values()), MemoryModel::label);
    }
}
