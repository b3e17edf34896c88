package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.core.spi.Environment;

/** Memory cut into pages, the first at address 0. */
record Pages(int words, int wordsRescanned) {
    static Pages of(Environment environment, int words) {
        return new Pages(words, environment.counter(Counters.WORDS_RESCANNED));
    }

    int numberOf(int address) {
        return address / words;
    }

    int startOf(int page) {
        return page * words;
    }
}
