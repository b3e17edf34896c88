package io.tricolour.dashboards.internal.measure;

import io.tricolour.dashboards.internal.result.Measurement;
import io.tricolour.dashboards.internal.result.Pauses;
import io.tricolour.dashboards.internal.result.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statistics of a {@link Recording}. They are exact once it has ended, and rough before; reading stops nobody. */
public final class Analysis {
    private static final int MARKS_PER_LANE = 1000;

    private final Recording recording;
    private final PauseTally all;
    private final Tally latency = new Tally();

    public Analysis(Recording recording) {
        this.recording = recording;
        all = sum(recording.tracks, Cause.values());
        recording.tracks.forEach(track -> latency.add(track.latency));
    }

    public Pauses pauses() {
        return all.summary();
    }

    long operations() {
        return latency.count();
    }

    boolean isExact() {
        return recording.tracks.stream().allMatch(MutatorTrack::isExact);
    }

    long pauseNanosAt(double percentile) {
        return all.nanos().percentile(percentile);
    }

    /** How far behind its schedule the slowest mutator was at the end. */
    long lagNanos() {
        return recording.tracks.stream().mapToLong(track -> track.lag).max().orElse(0);
    }

    public Measurement measurement() {
        List<Measurement.OfMutator> mutators = IntStream.range(0, recording.mutators())
                .mapToObj(this::ofMutator)
                .toList();
        HeapFigures before = recording.before;
        HeapFigures after = recording.after;
        Map<String, Long> counters = new TreeMap<>();
        after.counters()
                .forEach((name, count) ->
                        counters.put(name, count - before.counters().getOrDefault(name, 0L)));
        long work = after.work() - before.work();
        long threadWork = after.threadWork() - before.threadWork();
        long pauseWork = after.pauseWork() - before.pauseWork();
        return new Measurement(
                recording.elapsedNanos() / 1e9,
                recording.usedAfterCycle.count(),
                after.allocatedObjects() - before.allocatedObjects(),
                after.allocatedBytes() - before.allocatedBytes(),
                pauses(),
                byKind(recording.tracks),
                mutators,
                recording.timeToStop.distribution(),
                latency.distribution(),
                mutators.stream().map(Measurement.OfMutator::utilisation).reduce(List.of(), MinimumUtilisation::least),
                isExact(),
                floatingGarbage(),
                work,
                new Measurement.WorkBy(threadWork, pauseWork, work - threadWork - pauseWork),
                (after.collectorCpuNanos() - before.collectorCpuNanos()) / 1e9,
                counters,
                after.hostCollections() - before.hostCollections(),
                (after.compilationMillis() - before.compilationMillis()) / 1e3);
    }

    public Series series(@Nullable JitterControl jitter) {
        Map<String, List<Series.Percentile>> curves = new LinkedHashMap<>();
        curves.put("pauses", all.nanos().curve());
        for (Cause kind : Cause.values()) {
            curves.put(kind.label(), sum(recording.tracks, kind).nanos().curve());
        }
        curves.put("latency", latency.curve());
        curves.put("jitter", jitter == null ? List.of() : jitter.curve());
        curves.values().removeIf(List::isEmpty);
        return new Series(curves, timeline(recording.elapsedNanos()), occupancy());
    }

    /** Each mutator's pauses in the last so many nanoseconds. */
    public List<Series.Lane> timeline(long recentNanos) {
        long from = Math.max(0, recording.elapsedNanos() - recentNanos);
        List<Series.Lane> lanes = new ArrayList<>();
        for (int id = 0; id < recording.mutators(); id++) {
            List<Series.Mark> marks = new ArrayList<>();
            for (Span span : Span.coarsen(recording.tracks.get(id).pauses.since(from), recentNanos / MARKS_PER_LANE)) {
                marks.add(new Series.Mark(
                        span.start() / 1e3,
                        span.end() / 1e3,
                        span.kind().label(),
                        span.count(),
                        span.busy() / 1e3,
                        span.longest() / 1e3,
                        span.second()));
            }
            lanes.add(new Series.Lane(id, marks));
        }
        return lanes;
    }

    /** The heap in use at the start and end of each cycle in the last so many nanoseconds. */
    public List<Series.Occupancy> occupancyAtCycles(long recentNanos) {
        List<Span> cycles = recording.cycles.since(recording.elapsedNanos() - recentNanos);
        List<Series.Occupancy> points = new ArrayList<>();
        for (Span cycle : Span.coarsen(cycles, recentNanos / MARKS_PER_LANE)) {
            points.add(new Series.Occupancy(cycle.start() / 1e3, cycle.first()));
            points.add(new Series.Occupancy(cycle.end() / 1e3, cycle.second()));
        }
        return points;
    }

    private List<Series.Occupancy> occupancy() {
        long elapsed = recording.elapsedNanos();
        List<Series.Occupancy> points = new ArrayList<>();
        points.add(new Series.Occupancy(0, recording.before.usedBytes()));
        points.addAll(occupancyAtCycles(elapsed));
        points.removeIf(point -> point.micros() > elapsed / 1e3);
        points.add(new Series.Occupancy(elapsed / 1e3, recording.after.usedBytes()));
        return points;
    }

    private Measurement.OfMutator ofMutator(int id) {
        MutatorTrack track = recording.tracks.get(id);

        return new Measurement.OfMutator(
                id,
                recording.nanosOf(track) / 1e9,
                track.coreWait.cpuSeconds(),
                sum(List.of(track), Cause.values()).summary(),
                byKind(List.of(track)),
                track.latency.distribution(),
                track.coreWait.micros(),
                recording.utilisationOf(id));
    }

    private Measurement.FloatingGarbage floatingGarbage() {
        boolean exact = recording.floatingGarbage.count() > 0;
        Tally bytes = exact ? recording.floatingGarbage : recording.usedAfterCycle;
        return new Measurement.FloatingGarbage(exact, bytes.mean(), bytes.max());
    }

    private static Map<String, Pauses> byKind(List<MutatorTrack> tracks) {
        Map<String, Pauses> byKind = new LinkedHashMap<>();
        for (Cause kind : Cause.values()) {
            PauseTally tally = sum(tracks, kind);
            if (tally.nanos().count() > 0) {
                byKind.put(kind.label(), tally.summary());
            }
        }
        return byKind;
    }

    private static PauseTally sum(List<MutatorTrack> tracks, Cause... kinds) {
        PauseTally sum = new PauseTally();
        tracks.forEach(track -> Stream.of(kinds).forEach(kind -> sum.add(track.of(kind))));
        return sum;
    }
}
