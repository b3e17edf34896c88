package io.tricolour.stress.internal.explorer;

import io.tricolour.core.spi.SavedState;

/** The parts of a run. Each begins when every actor has finished the one before. */
@SuppressWarnings("EnumOrdinal") // The order is the order of a run, and no number outlives a search.
enum Stage {
    SETUP,
    THREADS,
    LAST_BLOCK,
    /** The cycles after which only what is reachable may be left. */
    TWO_CYCLES;

    private static final Stage[] ALL = values();

    Stage next() {
        return ALL[ordinal() + 1];
    }

    Stage keep(SavedState state) {
        return ALL[state.keep(ordinal())];
    }
}
