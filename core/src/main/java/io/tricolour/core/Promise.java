package io.tricolour.core;

import java.io.Serializable;
import java.util.Arrays;

/** Something that the checkers hold a collector to: a built-in {@link Invariant}, or one of its own. */
public sealed interface Promise extends Serializable permits Invariant, Promise.Own {
    /** The {@link io.tricolour.core.spi.OwnInvariant} of this name. */
    record Own(String label) implements Promise {}

    /** The name on the command line and in JSON. */
    String label();

    /** The built-in invariant with this label, or else a collector's own, if any collector has it. */
    static Promise labelled(String label) {
        return Arrays.<Promise>stream(Invariant.values())
                .filter(invariant -> invariant.label().equals(label))
                .findFirst()
                .orElseGet(() -> new Own(label));
    }
}
