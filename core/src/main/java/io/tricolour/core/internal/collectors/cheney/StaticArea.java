package io.tricolour.core.internal.collectors.cheney;

import io.tricolour.core.internal.collectors.space.BumpSpace;
import io.tricolour.core.internal.collectors.space.Counters;
import io.tricolour.core.internal.collectors.trace.Promotion;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;

/** Objects taken to be immortal. Every collection scans them, and none moves or frees them. */
final class StaticArea {
    static final int AGE_BITS = 4;
    static final int MOST_SURVIVALS = 1 << AGE_BITS;

    private final BumpSpace space;
    private final int start;
    private final int end;
    private final int survivals;
    private final int wordsPromoted;

    StaticArea(Environment environment, int start, int words, int survivals) {
        this.space = new BumpSpace(environment, "static area");
        this.start = start;
        this.end = start + words;
        this.survivals = survivals;
        this.wordsPromoted = environment.counter(Counters.WORDS_PROMOTED);
    }

    void initialise() {
        space.reset(start, start, end);
    }

    BumpSpace space() {
        return space;
    }

    int usedWords() {
        return space.usedWords(end - start);
    }

    /** Returns the first object to scan. */
    int beginPromoting(Promotion promotion) {
        promotion.begin(space.top(), end, survivals, Integer.MAX_VALUE);
        return start;
    }

    void endPromoting(Promotion promotion, Host host) {
        host.count(wordsPromoted, promotion.free() - space.top());
        space.reset(start, promotion.free(), end);
    }
}
