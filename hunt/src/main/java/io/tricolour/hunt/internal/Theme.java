package io.tricolour.hunt.internal;

import io.tricolour.explorer.internal.variation.Chance;
import org.jspecify.annotations.Nullable;

/**
 * What a round is for, if it is for more than races among a few young objects. A theme keeps a {@link Table} of objects
 * that the idioms cannot reach, and has statements of its own between theirs. It serves one run.
 */
interface Theme {
    /** The odds leave most of a hunt's time to the rounds with no theme. */
    static @Nullable Theme draw(Chance chance) {
        if (chance.oneIn(100)) {
            return SizeTheme.draw(chance);
        }
        return chance.oneIn(60) ? new AgeTheme(chance) : chance.oneIn(16) ? new OverflowTheme(chance) : null;
    }

    Table table();

    /** The round, with the heap, budget and cycles that the theme needs. */
    Round suited(Round round, int liveWords);

    /** The most that the threads perform together. */
    int statements();

    /** The threads go on until so many cycles have ended. */
    default int cycles() {
        return 6;
    }

    /** Adds what a thread is to do next, or nothing to leave that to the idioms. */
    void plan(Script script, int cyclesEnded);
}
