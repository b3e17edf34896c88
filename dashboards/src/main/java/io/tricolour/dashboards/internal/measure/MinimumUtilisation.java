package io.tricolour.dashboards.internal.measure;

import io.tricolour.dashboards.internal.result.Measurement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Minimum mutator utilisation: the least share of a window that is free of pauses, wherever the window lies in the run.
 * It is exact for single pauses. A merged span is taken to have its pauses where they hurt most, giving a lower bound.
 */
final class MinimumUtilisation {
    private static final long SHORTEST_WINDOW = 10_000;
    private static final long LONGEST_WINDOW = 1_000_000_000;

    private final long length;
    private final long[] starts;
    private final long[] ends;
    private final long[] busy;

    /** The pauses are in order, do not overlap, and lie between 0 and {@code length}. */
    MinimumUtilisation(List<Span> pauses, long length) {
        this.length = length;
        starts = pauses.stream().mapToLong(Span::start).toArray();
        ends = pauses.stream().mapToLong(Span::end).toArray();
        busy = pauses.stream().mapToLong(Span::busy).toArray();
    }

    /** The lower of two curves, for each window that either has. */
    static List<Measurement.Utilisation> least(List<Measurement.Utilisation> one, List<Measurement.Utilisation> other) {
        Map<Double, Measurement.Utilisation> least = new TreeMap<>();
        Stream.concat(one.stream(), other.stream())
                .forEach(point ->
                        least.merge(point.windowMicros(), point, (a, b) -> a.minimum() <= b.minimum() ? a : b));
        return List.copyOf(least.values());
    }

    /** Windows of 10, 20, 50, 100 µs and so on up to 1 s, as far as they fit in the run. */
    List<Measurement.Utilisation> curve() {
        List<Measurement.Utilisation> points = new ArrayList<>();
        for (long decade = SHORTEST_WINDOW; decade <= LONGEST_WINDOW; decade *= 10) {
            for (long window : new long[] {decade, 2 * decade, 5 * decade}) {
                if (window <= Math.min(length, LONGEST_WINDOW)) {
                    points.add(new Measurement.Utilisation(window / 1e3, at(window)));
                }
            }
        }
        return points;
    }

    /**
     * Some worst window begins where a pause does: one that begins outside a pause loses nothing by moving later, and
     * one that begins inside loses nothing by moving earlier. If it then overhangs the end of the run, the last window
     * that fits holds all of its pauses too.
     */
    double at(long window) {
        long worst = 0;
        long whole = 0;
        int next = 0;
        for (int first = 0; first < starts.length; first++) {
            long windowEnd = ends[first] - busy[first] + window;
            if (next <= first) {
                next = first + 1;
                whole = busy[first];
            }
            while (next < starts.length && ends[next] <= windowEnd) {
                whole += busy[next++];
            }
            long part = next < starts.length ? Math.max(0, Math.min(busy[next], windowEnd - starts[next])) : 0;
            worst = Math.max(worst, whole + part);
            whole -= busy[first];
        }
        return (double) Math.max(0, window - worst) / window;
    }
}
