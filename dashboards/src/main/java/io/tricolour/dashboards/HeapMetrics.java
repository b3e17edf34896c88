package io.tricolour.dashboards;

import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.tricolour.core.CycleKind;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapListener;
import io.tricolour.core.PauseKind;
import io.tricolour.dashboards.internal.measure.Cause;
import io.tricolour.dashboards.internal.measure.Ticker;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a heap's pauses and figures to any Micrometer registry, under names that begin with {@code tricolour}.
 *
 * <pre>{@code
 * try (HeapMetrics metrics = new HeapMetrics("baker");
 *         Heap heap = Heap.builder("baker").listener(metrics).build()) {
 *     metrics.observe(heap);
 *     metrics.bindTo(registry);
 *     ...
 * }
 * }</pre>
 *
 * <p>A registry's timers may allocate and lock, so mutators never call them. They record into wait-free histograms of a
 * fixed size, and a daemon thread passes every value on once a second, rounded up by less than 1%. Any thread may call
 * any method.
 */
public final class HeapMetrics implements HeapListener, MeterBinder, AutoCloseable {
    private static final Duration[] TIME_BUCKETS = timeBuckets();
    private static final double[] WORK_BUCKETS = {1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

    private final Tags tags;
    private final Map<Cause, Relay> pauseNanos = new EnumMap<>(Cause.class);
    private final Map<Cause, Relay> pauseWork = new EnumMap<>(Cause.class);
    private final Relay cycleNanos = new Relay();
    private final Map<CycleKind, Relay> cycleNanosByKind = new EnumMap<>(CycleKind.class);
    private final Relay stopNanos = new Relay();
    private final HeapMeters heapMeters = new HeapMeters();
    private @Nullable Ticker ticker;
    private boolean closed;

    /** Every meter gets the tag {@code collector} with this value. */
    public HeapMetrics(String collector) {
        tags = Tags.of("collector", collector);
        for (Cause kind : Cause.values()) {
            pauseNanos.put(kind, new Relay());
            pauseWork.put(kind, new Relay());
        }
        for (CycleKind kind : CycleKind.values()) {
            cycleNanosByKind.put(kind, new Relay());
        }
    }

    /** Reads gauges and counters from this heap, or from none if null. The counts of an earlier heap are carried over. */
    public void observe(@Nullable Heap heap) {
        heapMeters.observe(heap);
    }

    @Override
    public synchronized void bindTo(MeterRegistry registry) {
        for (Cause kind : Cause.values()) {
            Tags ofKind = tags.and("kind", kind.label());
            relay(pauseNanos, kind)
                    .feed(timer(
                            registry,
                            "tricolour.pause",
                            "Time a mutator spent on or waiting for the collector",
                            ofKind));
            relay(pauseWork, kind)
                    .feed(DistributionSummary.builder("tricolour.pause.work")
                            .description("Heap words read or written for the collector during a pause")
                            .baseUnit("words")
                            .tags(ofKind)
                            .serviceLevelObjectives(WORK_BUCKETS)
                            .register(registry));
        }
        cycleNanos.feed(timer(registry, "tricolour.cycle", "Length of a collection cycle", tags));
        cycleNanosByKind.forEach((kind, relay) -> relay.feed(timer(
                registry, "tricolour.cycle.by.kind", "Length of a cycle of one kind", tags.and("kind", kind.label()))));
        stopNanos.feed(timer(registry, "tricolour.time.to.stop", "Time until the last mutator stopped", tags));
        heapMeters.bindTo(registry, tags);
        if (ticker == null && !closed) {
            ticker = new Ticker("tricolour-metrics", this::flush);
        }
    }

    /** Passes on at once what has been recorded. Call it before reading a registry to see the last second too. */
    public synchronized void flush() {
        pauseNanos.values().forEach(Relay::flush);
        pauseWork.values().forEach(Relay::flush);
        cycleNanos.flush();
        cycleNanosByKind.values().forEach(Relay::flush);
        stopNanos.flush();
    }

    /** Flushes, and ends the daemon thread. The meters stay registered. */
    @Override
    public synchronized void close() {
        closed = true;
        if (ticker != null) {
            ticker.close();
        }
        flush();
    }

    @Override
    public void pause(int mutator, PauseKind kind, long startNanos, long endNanos, long work) {
        record(Cause.of(kind), endNanos - startNanos, work);
    }

    @Override
    public void barrierPause(int mutator, long startNanos, long endNanos, long work) {
        record(Cause.BARRIER, endNanos - startNanos, work);
    }

    private void record(Cause kind, long nanos, long work) {
        relay(pauseNanos, kind).record(nanos);
        relay(pauseWork, kind).record(work);
    }

    @Override
    public void cycle(long startNanos, long endNanos, long usedBytesBefore, long usedBytesAfter) {
        cycle(CycleKind.FULL, startNanos, endNanos, usedBytesBefore, usedBytesAfter);
    }

    @Override
    public void cycle(CycleKind kind, long startNanos, long endNanos, long usedBytesBefore, long usedBytesAfter) {
        relay(cycleNanosByKind, kind).record(endNanos - startNanos);
        cycleNanos.record(endNanos - startNanos);
        heapMeters.usedAfterCycle = usedBytesAfter;
    }

    @Override
    public void worldStopped(long nanosToReach) {
        stopNanos.record(nanosToReach);
    }

    @Override
    public void floatingGarbage(long bytes) {
        heapMeters.floatingGarbage = bytes;
    }

    private static <K> Relay relay(Map<K, Relay> relays, K kind) {
        return Objects.requireNonNull(relays.get(kind));
    }

    private static Timer timer(MeterRegistry registry, String name, String description, Tags tags) {
        return Timer.builder(name)
                .description(description)
                .tags(tags)
                .serviceLevelObjectives(TIME_BUCKETS)
                .register(registry);
    }

    /** 1, 2, 5, 10 µs and so on to 5 s. Micrometer's own buckets begin at a millisecond, above most pauses. */
    private static Duration[] timeBuckets() {
        return Stream.iterate(1_000L, nanos -> nanos <= 1_000_000_000, nanos -> nanos * 10)
                .flatMap(nanos -> Stream.of(nanos, 2 * nanos, 5 * nanos))
                .map(Duration::ofNanos)
                .toArray(Duration[]::new);
    }
}
