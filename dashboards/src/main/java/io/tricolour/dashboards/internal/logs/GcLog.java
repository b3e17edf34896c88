package io.tricolour.dashboards.internal.logs;

import io.tricolour.core.CycleKind;
import io.tricolour.dashboards.internal.measure.Cause;
import io.tricolour.dashboards.internal.measure.Recording;
import io.tricolour.dashboards.internal.measure.Span;
import io.tricolour.dashboards.internal.measure.Watcher;
import io.tricolour.dashboards.internal.result.RunResult;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The timed repeats in the JVM's unified log format, in the words of its own collectors, so that GC log viewers read it. It is written
 * from the {@link Recording} after each repeat, and so costs the mutators nothing.
 */
public final class GcLog implements Watcher {
    /** Pauses that a {@link Recording} should keep one by one for this log. */
    public static final int CAPACITY = 1 << 20;

    private static final long SHORTEST_LINE_NANOS = 1000;
    private static final long SMALLEST_HEAP_IN_MEGABYTES = 2 << 20;

    private record Line(long nanos, String tags, String text) {}

    private final PrintStream out;
    private final RunResult.Setup setup;
    private final long originNanos;
    private long firstCycle;

    /** Times are from {@code originNanos}. The caller closes the stream, and watches it for failures. */
    public GcLog(OutputStream out, RunResult.Setup setup, long originNanos) {
        this.out = new PrintStream(out, false, StandardCharsets.UTF_8);
        this.setup = setup;
        this.originNanos = originNanos;
        write(List.of(new Line(0, "gc", "Using " + setup.collector())), 0);
    }

    @Override
    public void repeatEnded(Recording recording) {
        List<Span> cycles = recording.cycles();
        List<Line> lines = new ArrayList<>();
        List<Span> stops = pauses(recording, Cause.COLLECTION);
        describeCycles(cycles, recording.kindsOfCycles(), stops, lines);
        List<Span> briefFreeing = describeFreeing(stops, cycles, lines);
        describeWaits("Pause Init Mark ", false, pauses(recording, Cause.FLIP), cycles, lines);
        describeWaits("Pause Degenerated GC (Allocation Stall) ", true, pauses(recording, Cause.STALL), cycles, lines);
        for (Cause kind : List.of(Cause.HANDSHAKE, Cause.BARRIER, Cause.ASSIST, Cause.COLLECTION)) {
            List<Span> pauses = kind == Cause.COLLECTION ? briefFreeing : pauses(recording, kind);
            if (!pauses.isEmpty()) {
                String text = "Mutator pauses (" + kind.label() + "): "
                        + pauses.stream().mapToLong(Span::count).sum() + ", in all "
                        + millis(pauses.stream().mapToLong(Span::busy).sum());
                lines.add(new Line(recording.elapsedNanos(), "gc,stats", text));
            }
        }
        lines.sort(Comparator.comparingLong(Line::nanos));
        write(lines, recording.beginNanos() - originNanos);
        firstCycle += cycles.size();
    }

    private static List<Span> pauses(Recording recording, Cause kind) {
        return IntStream.range(0, recording.mutators())
                .boxed()
                .flatMap(mutator -> recording.pausesOf(mutator).stream())
                .filter(pause -> pause.kind() == kind)
                .sorted(Comparator.comparingLong(Span::start))
                .toList();
    }

    /** A cycle during which a mutator was in a collection pause lasts as long as the longest such pause. */
    private void describeCycles(List<Span> cycles, List<CycleKind> kinds, List<Span> stops, List<Line> lines) {
        int first = 0;
        long loggedUntil = 0;
        for (int number = 0; number < cycles.size(); number++) {
            Span cycle = cycles.get(number);
            CycleKind kind = kinds.get(number);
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
            if (longest == null) {
                if (kind != CycleKind.FULL) {
                    lines.add(new Line(
                            cycle.end(), "gc,stats", "GC(" + (firstCycle + number) + ") Kind: " + kind.label()));
                }
                // Viewers differ on whether Shenandoah's marking has sizes, but not on these two.
                lines.add(line(cycle.end(), number, "Concurrent Cycle " + millis(cycle.busy())));
                lines.add(line(cycle.end(), number, "Concurrent cleanup " + sizes(cycle) + millis(0)));
            } else {
                // One pause may hold several cycles, and its time is logged once.
                long nanos = Math.max(cycle.busy(), Math.min(longest.longest(), longest.end() - loggedUntil));
                loggedUntil = Math.max(longest.end(), cycle.end());
                lines.add(line(
                        loggedUntil,
                        number,
                        pauseName(kind) + " (Allocation Failure) " + sizes(cycle) + millis(nanos)));
            }
        }
    }

    private static String pauseName(CycleKind kind) {
        return switch (kind) {
            case MINOR -> "Pause Young";
            case MIXED -> "Pause Young (Mixed)";
            case FULL -> "Pause Full";
        };
    }

    /**
     * A line for each collection pause outside the cycles, such as a reference counter's. Returns those that are too
     * short for the log's microseconds.
     */
    private List<Span> describeFreeing(List<Span> stops, List<Span> cycles, List<Line> lines) {
        List<Span> brief = new ArrayList<>();
        int next = 0;
        for (Span stop : stops) {
            while (next < cycles.size() && cycles.get(next).end() < stop.start()) {
                next++;
            }
            if (next < cycles.size() && cycles.get(next).start() <= stop.end()) {
                continue;
            }
            if (stop.longest() < SHORTEST_LINE_NANOS) {
                brief.add(stop);
            } else {
                lines.add(line(stop.end(), Math.max(0, next - 1), "Pause Final Mark " + millis(stop.busy())));
            }
        }
        return brief;
    }

    /** A line for each stretch in which some mutator waited, under the last cycle that began before it ended. */
    private void describeWaits(String name, boolean withSizes, List<Span> waits, List<Span> cycles, List<Line> lines) {
        int number = 0;
        int next = 0;
        while (next < waits.size()) {
            long start = waits.get(next).start();
            long end = start;
            while (next < waits.size() && waits.get(next).start() <= end) {
                end = Math.max(end, waits.get(next++).end());
            }
            while (number + 1 < cycles.size() && cycles.get(number + 1).start() <= end) {
                number++;
            }
            String sizes = withSizes && !cycles.isEmpty() ? sizes(cycles.get(number)) : "";
            lines.add(line(end, number, name + sizes + millis(end - start)));
        }
    }

    private Line line(long nanos, int cycle, String text) {
        return new Line(nanos, "gc", "GC(" + (firstCycle + cycle) + ") " + text);
    }

    private String sizes(Span cycle) {
        return size(cycle.first()) + "->" + size(cycle.second()) + "(" + size(setup.heapBytes()) + ") ";
    }

    private void write(List<Line> lines, long offset) {
        for (Line line : lines) {
            out.format(Locale.ROOT, "[%.3fs][info][%s] %s\n", (offset + line.nanos) / 1e9, line.tags, line.text);
        }
        out.flush();
    }

    private String size(long bytes) {
        return setup.heapBytes() >= SMALLEST_HEAP_IN_MEGABYTES ? (bytes >> 20) + "M" : (bytes >> 10) + "K";
    }

    private static String millis(long nanos) {
        return String.format(Locale.ROOT, "%.3fms", nanos / 1e6);
    }
}
