package io.tricolour.core.internal.machine;

import java.util.Locale;

/** An enum whose constants users see, and type, in lower case with hyphens. */
public interface Labelled {
    String name();

    default String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
