package io.tricolour.dashboards.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Events in order of time, in a fixed array that never drops one. The first are kept one by one. After that, neighbours
 * share an entry as long as it covers at most a fixed share of the time so far, so the entries needed grow only with the
 * logarithm of the run's length. Adding takes constant time. One thread adds at a time; any may read.
 */
final class SpanLog {
    private static final int FINEST_GRAIN_SHIFT = 10;
    private static final int MERGED_ENTRIES_PER_GRAIN = 24;
    private static final int START = 0;
    private static final int END = 1;
    private static final int BUSY = 2;
    private static final int COUNT = 3;
    private static final int LONGEST = 4;
    private static final int FIRST = 5;
    private static final int SECOND = 6;
    private static final int WIDTH = 7;

    private final int exactEntries;
    private final int grainShift;
    private final long[] words;
    private final AtomicInteger size = new AtomicInteger();
    private boolean merged;

    SpanLog(int exactEntries) {
        this.exactEntries = exactEntries;
        this.grainShift = Math.min(FINEST_GRAIN_SHIFT, Integer.SIZE - Integer.numberOfLeadingZeros(exactEntries / 8));
        this.words = new long[(exactEntries + (MERGED_ENTRIES_PER_GRAIN << grainShift)) * WIDTH];
    }

    void add(long start, long end, long first, long second) {
        int entries = size.getAcquire();
        int next = entries * WIDTH;
        int last = next - WIDTH;
        if (entries >= exactEntries && (next == words.length || end - words[last + START] <= end >> grainShift)) {
            merged = true;
            include(last, start, end, first, second);
        } else {
            words[next + START] = start;
            include(next, start, end, first, second);
            size.setRelease(entries + 1);
        }
    }

    private void include(int entry, long start, long end, long first, long second) {
        words[entry + END] = end;
        words[entry + BUSY] += end - start;
        words[entry + COUNT]++;
        if (end - start >= words[entry + LONGEST]) {
            words[entry + LONGEST] = end - start;
            words[entry + FIRST] = first;
            words[entry + SECOND] = second;
        }
    }

    boolean isExact() {
        return !merged;
    }

    /** The spans that end at or after this time. */
    List<Span> since(long time) {
        int end = size.getAcquire() * WIDTH;
        int from = end;
        while (from > 0 && words[from - WIDTH + END] >= time) {
            from -= WIDTH;
        }
        List<Span> spans = new ArrayList<>((end - from) / WIDTH);
        for (int at = from; at < end; at += WIDTH) {
            spans.add(new Span(
                    words[at + START],
                    words[at + END],
                    words[at + BUSY],
                    words[at + COUNT],
                    words[at + LONGEST],
                    words[at + FIRST],
                    words[at + SECOND]));
        }
        return spans;
    }
}
