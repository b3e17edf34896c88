package io.tricolour.dashboards.internal.logs;

import io.tricolour.core.PauseKind;
import io.tricolour.dashboards.internal.measure.Recording;
import io.tricolour.dashboards.internal.measure.Span;
import io.tricolour.dashboards.internal.measure.Watcher;
import io.tricolour.dashboards.internal.result.RunResult;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The timed repeats in the JVM's unified log format, in its vocabulary so that GC log viewers read it. It is written
 * from the {@link Recording} after each repeat, and so costs the mutators nothing.
 */
public final class GcLog implements Watcher {
    /** Pauses that a {@link Recording} should keep one by one for this log. */
    public static final int CAPACITY = 1 << 20;

    private static final long SMALLEST_HEAP_IN_MEGABYTES = 2 << 20;

    private record Line(long nanos, String text) {}

    private final Writer out;
    private final RunResult.Setup setup;
    private final long originNanos;
    private long nextCycle;

    /** Times are from {@code originNanos}. The caller closes the stream. */
    public GcLog(OutputStream out, RunResult.Setup setup, long originNanos) {
        this.out = new OutputStreamWriter(out, StandardCharsets.UTF_8);
        this.setup = setup;
        this.originNanos = originNanos;
        write(List.of(new Line(0, "Using " + setup.collector())), 0);
    }

    @Override
    public void repeatEnded(Recording recording) {
        List<Line> lines = new ArrayList<>();
        List<Span> stops = new ArrayList<>();
        for (int mutator = 0; mutator < recording.mutators(); mutator++) {
            for (Span pause : recording.pausesOf(mutator)) {
                if (pause.kind() == PauseKind.COLLECTION || pause.kind() == PauseKind.FLIP) {
                    stops.add(pause);
                } else if (pause.kind() == PauseKind.STALL) {
                    lines.add(new Line(
                            pause.end(), "Allocation Stall (mutator-" + mutator + ") " + millis(pause.busy())));
                }
            }
        }
        stops.sort(Comparator.comparingLong(Span::start));
        describeCycles(recording.cycles(), stops, lines);
        lines.sort(Comparator.comparingLong(Line::nanos));
        write(lines, recording.beginNanos() - originNanos);
    }

    /** A stop belongs to each cycle that it overlaps, and a cycle's pause is the longest of any mutator. */
    private void describeCycles(List<Span> cycles, List<Span> stops, List<Line> lines) {
        int first = 0;
        long loggedUntil = 0;
        for (Span cycle : cycles) {
            while (first < stops.size() && stops.get(first).end() < cycle.start()) {
                first++;
            }
            Span longest = null;
            for (int i = first; i < stops.size() && stops.get(i).start() <= cycle.end(); i++) {
                Span stop = stops.get(i);
                if (stop.end() >= cycle.start() && (longest == null || stop.longest() > longest.longest())) {
                    longest = stop;
                }
            }
            String id = "GC(" + nextCycle + ") ";
            nextCycle += cycle.count();
            String sizes = size(cycle.first()) + "->" + size(cycle.second()) + "(" + size(setup.heapBytes()) + ") ";
            if (longest != null && longest.kind() == PauseKind.COLLECTION) {
                // One pause may hold several cycles, and its time is logged once.
                long nanos = Math.max(cycle.busy(), Math.min(longest.longest(), longest.end() - loggedUntil));
                loggedUntil = Math.max(longest.end(), cycle.end());
                lines.add(new Line(loggedUntil, id + "Pause Full (Allocation Failure) " + sizes + millis(nanos)));
            } else {
                lines.add(new Line(cycle.start(), id + "Concurrent Cycle"));
                if (longest != null) {
                    lines.add(new Line(longest.end(), id + "Pause Init Mark " + millis(longest.longest())));
                }
                lines.add(new Line(cycle.end(), id + "Concurrent Cycle " + sizes + millis(cycle.busy())));
            }
        }
    }

    private void write(List<Line> lines, long offset) {
        try {
            for (Line line : lines) {
                out.write("[" + threeDecimals(offset + line.nanos, 9) + "s][info][gc] " + line.text + "\n");
            }
            out.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot write the GC log: " + failure.getMessage(), failure);
        }
    }

    private String size(long bytes) {
        return setup.heapBytes() >= SMALLEST_HEAP_IN_MEGABYTES ? (bytes >> 20) + "M" : (bytes >> 10) + "K";
    }

    private static String millis(long nanos) {
        return threeDecimals(nanos, 6) + "ms";
    }

    private static String threeDecimals(long nanos, int scale) {
        return BigDecimal.valueOf(nanos, scale)
                .setScale(3, RoundingMode.HALF_UP)
                .toPlainString();
    }
}
