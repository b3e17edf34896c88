package io.tricolour.dashboards.internal.measure;

import io.tricolour.core.CycleKind;
import io.tricolour.core.HeapListener;
import io.tricolour.core.PauseKind;
import io.tricolour.dashboards.internal.result.Measurement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hears one heap, and keeps what ends between {@link #begin} and {@link #end}. All memory is taken beforehand and each
 * mutator writes only its own part, so recording neither allocates nor locks. {@link Analysis} reads it.
 */
public final class Recording implements HeapListener {
    /** Pauses kept one by one, over all mutators. */
    public static final int USUAL_CAPACITY = 1 << 17;

    private static final int WARM_UP_EVENTS = 3000;

    final List<MutatorTrack> tracks = new ArrayList<>();
    final SpanLog cycles;
    final Tally timeToStop = new Tally();
    final Tally usedAfterCycle = new Tally();
    final Tally floatingGarbage = new Tally();
    HeapFigures before = HeapFigures.NONE;
    HeapFigures after = HeapFigures.NONE;

    // The same spans as the cycles, with the kind in place of the bytes.
    private final SpanLog kinds;
    private final AtomicLongArray countsOfKinds = new AtomicLongArray(CycleKind.values().length);
    private long beginNanos;
    private long endNanos;
    private volatile boolean open;

    /** For mutators with ids below {@code mutators}. Beyond {@code capacity}, pauses are merged on the timeline. */
    public Recording(int mutators, int capacity) {
        for (int id = 0; id < mutators; id++) {
            tracks.add(new MutatorTrack(Math.max(1, capacity / mutators)));
        }
        cycles = new SpanLog(Math.max(1, capacity / 16));
        kinds = new SpanLog(Math.max(1, capacity / 16));
    }

    /** Loads and exercises the recording code, so that a mutator does not have to. */
    public static void warmUp() {
        Recording scratch = new Recording(1, WARM_UP_EVENTS / 2);
        scratch.begin(0);
        for (long time = 0; time < WARM_UP_EVENTS; time++) {
            scratch.pause(0, PauseKind.HANDSHAKE, time, time + 1, time);
        }
        scratch.cycle(0, 1, 0, 0);
        scratch.worldStopped(1);
    }

    public OperationClock clock(int mutator, @Nullable Double rate) {
        return new OperationClock(tracks.get(mutator), rate, System::nanoTime);
    }

    /** Call it on the mutator's thread, before the timed part. */
    public void threadBegins(int mutator) {
        tracks.get(mutator).coreWait.watch(CoreWait.THIS_THREAD);
    }

    /** Call it on the mutator's thread, when its share of the timed part is over. */
    public void threadEnded(int mutator) {
        tracks.get(mutator).coreWait.end();
    }

    /** Takes the figures from which the timed part counts. Call it before the clock starts, as they take time to get. */
    public void prepare(HeapFigures figures) {
        before = figures;
        after = figures;
        tracks.forEach(track -> track.coreWait.begin());
    }

    public void begin(long nanos) {
        beginNanos = nanos;
        open = true;
    }

    /** Does nothing unless the timed part is in progress. */
    public void end(long nanos, Supplier<HeapFigures> figures) {
        if (open) {
            endNanos = nanos;
            open = false;
            after = figures.get();
        }
    }

    /** Once it has ended: makes its pauses, latency, time to stop and utilisation cover an earlier repeat too. */
    public void include(Recording earlier) {
        for (int id = 0; id < mutators(); id++) {
            tracks.get(id).include(earlier.tracks.get(id), earlier.utilisationOf(id));
        }
        timeToStop.add(earlier.timeToStop);
    }

    List<Measurement.Utilisation> utilisationOf(int mutator) {
        MutatorTrack track = tracks.get(mutator);
        List<Measurement.Utilisation> own = new MinimumUtilisation(pausesOf(mutator), nanosOf(track)).curve();
        List<Measurement.Utilisation> earlier = Objects.requireNonNullElse(track.earlierUtilisation, own);
        // A window that is longer than some repeat would leave that one's pauses out.
        return MinimumUtilisation.least(earlier, own).subList(0, Math.min(earlier.size(), own.size()));
    }

    /** When the timed part began, by {@link System#nanoTime}. */
    public long beginNanos() {
        return beginNanos;
    }

    /** The length of the timed part so far. */
    public long elapsedNanos() {
        return (open ? System.nanoTime() : endNanos) - beginNanos;
    }

    /** The cycles that have ended in the timed part so far. */
    public long collections() {
        return usedAfterCycle.count();
    }

    /** What the timed part has allocated so far, given all that its heap has. */
    public long allocatedBytes(long total) {
        return (open ? total : after.allocatedBytes()) - before.allocatedBytes();
    }

    /** The time that a mutator took part, which covers all its pauses. */
    long nanosOf(MutatorTrack track) {
        if (!track.hasOperations) {
            return elapsedNanos();
        }
        long nanos = track.lastOperationEnd - beginNanos;
        for (Span later : track.pauses.since(nanos)) {
            nanos = later.end();
        }
        return nanos;
    }

    public int mutators() {
        return tracks.size();
    }

    public List<Span> pausesOf(int mutator) {
        return tracks.get(mutator).pauses.since(0);
    }

    public List<Span> cycles() {
        return cycles.since(0);
    }

    /** The kind of each of the {@link #cycles}, once the timed part is over. */
    @SuppressWarnings("EnumOrdinal") // This object stored it.
    public List<CycleKind> kindsOfCycles() {
        return kinds.since(0).stream()
                .map(span -> CycleKind.values()[(int) span.first()])
                .toList();
    }

    /** The {@link #collections} of each kind that there has been. */
    @SuppressWarnings("EnumOrdinal") // An index into this object's own array.
    public Map<String, Long> collectionsByKind() {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (CycleKind kind : CycleKind.values()) {
            counts.put(kind.label(), countsOfKinds.get(kind.ordinal()));
        }
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    @Override
    public void pause(int mutator, PauseKind kind, long start, long end, long work) {
        record(mutator, Cause.of(kind), start, end, work);
    }

    @Override
    public void barrierPause(int mutator, long start, long end, long work) {
        record(mutator, Cause.BARRIER, start, end, work);
    }

    private void record(int mutator, Cause kind, long start, long end, long work) {
        if (open && end - beginNanos >= 0) {
            tracks.get(mutator).pause(kind, start - beginNanos, end - beginNanos, work);
        }
    }

    @Override
    public void cycle(long start, long end, long usedBytesBefore, long usedBytesAfter) {
        cycle(CycleKind.FULL, start, end, usedBytesBefore, usedBytesAfter);
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // An index into this object's own arrays.
    public void cycle(CycleKind kind, long start, long end, long usedBytesBefore, long usedBytesAfter) {
        if (open && end - beginNanos >= 0) {
            cycles.add(Math.max(0, start - beginNanos), end - beginNanos, usedBytesBefore, usedBytesAfter);
            kinds.add(Math.max(0, start - beginNanos), end - beginNanos, kind.ordinal(), 0);
            countsOfKinds.incrementAndGet(kind.ordinal());
            usedAfterCycle.record(usedBytesAfter);
        }
    }

    @Override
    public void worldStopped(long nanosToReach) {
        if (open) {
            timeToStop.record(nanosToReach);
        }
    }

    @Override
    public void floatingGarbage(long bytes) {
        if (open) {
            floatingGarbage.record(bytes);
        }
    }
}
