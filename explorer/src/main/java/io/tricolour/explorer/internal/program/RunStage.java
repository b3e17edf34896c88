package io.tricolour.explorer.internal.program;

/** The parts of a run. Each begins when every actor has finished the one before. */
@SuppressWarnings("EnumOrdinal") // The order is the order of a run.
public enum RunStage {
    SETUP,
    THREADS,
    LAST_BLOCK,
    /** The cycles after which only what is reachable may be left. */
    TWO_CYCLES;

    public RunStage next() {
        return values()[ordinal() + 1];
    }
}
