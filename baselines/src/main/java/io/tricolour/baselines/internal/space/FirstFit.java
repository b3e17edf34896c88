package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/** One list in address order: the first chunk that is large enough is split. */
public final class FirstFit implements FreeStore {
    private final Memory memory;
    private final FreeLists list;
    private final int placeWord;
    private final boolean roving;
    private final Wilderness wilderness;

    /**
     * With {@code roving}, a search begins where the last one ended and wraps round. Buffers need that: small objects are
     * served from them and leave the small chunks alone, so each search would pass all of those again.
     */
    public FirstFit(Environment environment, boolean roving, Wilderness wilderness) {
        this.memory = environment.memory();
        this.list = new FreeLists(environment, "free list", 1);
        this.placeWord = environment.reserve("free list place", 1);
        this.roving = roving;
        this.wilderness = wilderness;
    }

    public FirstFit(Environment environment, boolean roving) {
        this(environment, roving, new Wilderness(environment, false));
    }

    @Override
    public void clear() {
        list.clear();
        memory.storePlain(placeWord, list.head(0));
    }

    /** Appends. It leaves the place at the end of the list, so the first search after a sweep wraps round at once. */
    @Override
    public int add(int start, int words) {
        list.insert((int) memory.loadPlain(placeWord), start, words);
        memory.storePlain(placeWord, start + 1);
        return FreeLists.WORK_PER_INSERT + 2;
    }

    @Override
    public long take(int least, int most, Host host) {
        int link = roving ? firstFit((int) memory.loadPlain(placeWord), least) : FreeLists.NOWHERE;
        if (link == FreeLists.NOWHERE) {
            link = firstFit(list.head(0), least);
        }
        if (link == FreeLists.NOWHERE) {
            wilderness.failed(least);
            return Span.NONE;
        }
        wilderness.taken(least);
        long chunk = list.remove(link);
        int words = Math.min(most, Span.words(chunk));
        list.insert(link, Span.start(chunk) + words, Span.words(chunk) - words);
        memory.storePlain(placeWord, link);
        return Span.of(Span.start(chunk), words);
    }

    @Override
    public boolean hasRoom(int words) {
        return firstFit(list.head(0), words) != FreeLists.NOWHERE;
    }

    /** If the wilderness refuses a chunk, it refuses all that follow. */
    private int firstFit(int from, int words) {
        int link = list.firstFit(from, words);
        return link == FreeLists.NOWHERE || wilderness.admits(list.chunkAt(link), words) ? link : FreeLists.NOWHERE;
    }
}
