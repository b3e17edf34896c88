package io.tricolour.stress.internal.results;

import io.tricolour.core.internal.machine.Labelled;
import io.tricolour.core.internal.machine.Spelling;
import java.util.List;
import java.util.Locale;

/** The three ways in which {@code stress} looks for a violation. */
public enum Engine implements Labelled {
    LINCHECK,
    JCSTRESS,
    SOAK;

    public static Engine labelled(String label) {
        return Spelling.choose("engine", label.toLowerCase(Locale.ROOT), List.of(values()), Engine::label);
    }
}
