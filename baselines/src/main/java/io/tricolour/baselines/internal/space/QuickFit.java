package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/**
 * Weinstock's Quick Fit. A request is met from the quick list of exactly its size, or else from the tail, the free end of
 * the space, or else by first fit from the misc list of all larger chunks. Splitting a larger quick chunk comes last, and
 * counts with the misc list.
 */
public final class QuickFit implements FreeStore {
    // List 0 is the misc list, as no chunk has that size.
    private static final int MISC = 0;

    private final Memory memory;
    private final FreeLists lists;
    private final int largestQuick;
    private final int end;
    private final int tailWord;
    private final int quickHits;
    private final int tailHits;
    private final int miscHits;

    /** For a space that ends where the heap does. */
    public QuickFit(Environment environment, int largestQuick) {
        this.memory = environment.memory();
        this.lists = new FreeLists(environment, "quick lists", largestQuick + 1);
        this.largestQuick = largestQuick;
        this.end = environment.heapBase() + environment.heapWords();
        this.tailWord = environment.reserve("tail", 1);
        this.quickHits = environment.counter(Counters.QUICK_LIST_HITS);
        this.tailHits = environment.counter(Counters.TAIL_HITS);
        this.miscHits = environment.counter(Counters.MISC_LIST_HITS);
    }

    @Override
    public void clear() {
        lists.clear();
        memory.storePlain(tailWord, end);
    }

    @Override
    public int add(int start, int words) {
        if (start + words == end) {
            setTail(start);
        } else {
            list(start, words);
        }
        return FreeLists.WORK_PER_INSERT;
    }

    /** The quick lists live on cells that are used again as they are, and merging would empty them. */
    @Override
    public boolean defersMerging() {
        return true;
    }

    @Override
    public long take(int least, int most, Host host) {
        if (least <= largestQuick && lists.chunkAt(lists.head(least)) != 0) {
            host.count(quickHits, 1);
            return lists.remove(lists.head(least));
        }
        int tail = (int) memory.loadPlain(tailWord);
        if (least <= end - tail) {
            host.count(tailHits, 1);
            setTail(tail + least);
            return Span.of(tail, least);
        }
        int link = search(least);
        if (link == FreeLists.NOWHERE) {
            return Span.NONE;
        }
        host.count(miscHits, 1);
        long chunk = lists.remove(link);
        list(Span.start(chunk) + least, Span.words(chunk) - least);
        return Span.of(Span.start(chunk), least);
    }

    @Override
    public boolean hasRoom(int words) {
        return words <= end - memory.loadPlain(tailWord) || search(words) != FreeLists.NOWHERE;
    }

    private int search(int words) {
        int link = lists.firstFit(lists.head(MISC), words);
        return link != FreeLists.NOWHERE ? link : lists.firstFilled(words, largestQuick + 1);
    }

    private void list(int start, int words) {
        lists.insert(lists.head(words <= largestQuick ? words : MISC), start, words);
    }

    private void setTail(int tail) {
        memory.storePlain(tailWord, tail);
        if (tail < end) {
            memory.storePlain(tail, Gap.of(end - tail));
        }
    }
}
