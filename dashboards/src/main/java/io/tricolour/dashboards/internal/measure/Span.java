package io.tricolour.dashboards.internal.measure;

import java.util.ArrayList;
import java.util.List;

/**
 * One event, or {@code count} neighbours that were merged, in nanoseconds from the start of the timed part.
 *
 * @param busy the events' lengths, summed
 * @param first for pauses, the kind of the longest; for cycles, the bytes in use before it
 * @param second for pauses, the work of the longest; for cycles, the bytes in use after it
 */
public record Span(long start, long end, long busy, long count, long longest, long first, long second) {
    private static final Cause[] KINDS = Cause.values();

    public Cause kind() {
        return KINDS[(int) first];
    }

    /** Merges neighbours that fit in one grain of time. Longer spans stay as they are. */
    static List<Span> coarsen(List<Span> spans, long grain) {
        List<Span> merged = new ArrayList<>();
        for (Span span : spans) {
            int last = merged.size() - 1;
            if (last >= 0 && span.end - merged.get(last).start <= grain) {
                merged.set(last, merged.get(last).followedBy(span));
            } else {
                merged.add(span);
            }
        }
        return merged;
    }

    private Span followedBy(Span next) {
        Span worst = next.longest > longest ? next : this;
        return new Span(
                start, next.end, busy + next.busy, count + next.count, worst.longest, worst.first, worst.second);
    }
}
