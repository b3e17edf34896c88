package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;

/**
 * The allocator of the Oberon system. Every size is a multiple of one block, the first few multiples have a list each, and
 * the last list has all the rest. A request splits a chunk of the first list that can meet it.
 */
public final class OberonFit implements FreeStore {
    private static final int LAST = 5;

    private final FreeLists lists;
    private final int blockWords;

    public OberonFit(Environment environment, int blockWords) {
        this.lists = new FreeLists(environment, "block lists", LAST + 1);
        this.blockWords = blockWords;
    }

    @Override
    public void clear() {
        lists.clear();
    }

    @Override
    public int add(int start, int words) {
        lists.insert(lists.head(listFor(words)), start, words);
        return FreeLists.WORK_PER_INSERT;
    }

    @Override
    public long take(int least, int most, Host host) {
        int link = search(least);
        if (link == FreeLists.NOWHERE) {
            return Span.NONE;
        }
        long chunk = lists.remove(link);
        add(Span.start(chunk) + least, Span.words(chunk) - least);
        return Span.of(Span.start(chunk), least);
    }

    @Override
    public boolean hasRoom(int words) {
        return search(words) != FreeLists.NOWHERE;
    }

    private int search(int words) {
        int link = lists.firstFilled(listFor(words), LAST);
        return link != FreeLists.NOWHERE ? link : lists.firstFit(lists.head(LAST), words);
    }

    private int listFor(int words) {
        return Math.min(words / blockWords, LAST);
    }
}
