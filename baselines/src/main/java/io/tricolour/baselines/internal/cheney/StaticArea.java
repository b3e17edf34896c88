package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.space.BumpSpace;
import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.baselines.internal.space.Gap;
import io.tricolour.baselines.internal.trace.Promotion;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/**
 * Objects taken to be immortal: they never move, and an ordinary collection scans them all without asking which are
 * alive. A dead one keeps what it refers to, so a full collection does mark them, and leaves gaps for the rest.
 */
final class StaticArea {
    static final int AGE_BITS = 4;
    static final int MOST_SURVIVALS = 1 << AGE_BITS;

    private final Memory memory;
    final BumpSpace space;
    final int start;
    final int end;
    private final int survivals;
    private final int wordsPromoted;

    StaticArea(Environment environment, int start, int words, int survivals) {
        this.memory = environment.memory();
        this.space = new BumpSpace(environment, "static area");
        this.start = start;
        this.end = start + words;
        this.survivals = survivals;
        this.wordsPromoted = environment.counter(Counters.WORDS_PROMOTED);
    }

    void initialise() {
        space.reset(start, start, end);
    }

    int usedWords() {
        return space.usedWords(end - start);
    }

    void beginPromoting(Promotion promotion) {
        promotion.begin(space.top(), end, survivals, Integer.MAX_VALUE);
    }

    /** Takes in what was promoted. If the area was marked, its unmarked objects become gaps. */
    void endPromoting(Promotion promotion, boolean marked, Host host) {
        int formerTop = space.top();
        host.count(wordsPromoted, promotion.free() - formerTop);
        space.reset(start, marked ? sweep(formerTop, promotion.free(), host) : promotion.free(), end);
    }

    /** Returns the new top: only a gap at the end can be used again. */
    private int sweep(int firstPromoted, int top, Host host) {
        int freeFrom = start;
        long chunks = 0;
        for (int chunk = start; chunk < top; chunks++) {
            long header = memory.loadPlain(chunk);
            int next = chunk + Gap.orObjectWords(header);
            if (chunk >= firstPromoted || (header & Cells.MARK) != 0) {
                memory.storePlain(chunk, header & ~Cells.MARK);
                if (freeFrom < chunk) {
                    Gap.leave(memory, freeFrom, chunk - freeFrom);
                }
                freeFrom = next;
            } else {
                memory.storePlain(chunk, 0);
            }
            chunk = next;
        }
        memory.discard(freeFrom, top - freeFrom);
        host.work(2 * chunks);
        return freeFrom;
    }
}
