package io.tricolour.stress.internal.results;

import io.tricolour.core.internal.machine.Spelling;
import java.util.List;
import java.util.Locale;

/** The three ways in which {@code stress} looks for a violation. */
public enum Engine {
    LINCHECK,
    JCSTRESS,
    SOAK;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Engine labelled(String label) {
        return Spelling.choose("engine", label.toLowerCase(Locale.ROOT), List.of(values()), Engine::label);
    }
}
