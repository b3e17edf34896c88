package io.tricolour.dashboards;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapStatistics;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The gauges and counters, which ask the heap only when a registry reads them. */
final class HeapMeters {
    private enum Total {
        COLLECTIONS("collections", null, "Cycles that have ended", HeapStatistics::collections),
        OBJECTS("objects.allocated", null, "Objects allocated", HeapStatistics::allocatedObjects),
        BYTES("heap.allocated", BaseUnits.BYTES, "Size of the objects allocated", HeapStatistics::allocatedBytes),
        WORK("collector.work", "words", "Heap words read or written for the collector", HeapStatistics::work),
        CPU(
                "collector.cpu",
                "seconds",
                "CPU time of the collector's own thread",
                heap -> heap.collectorCpuNanos() / 1e9),
        SLOW_PATHS(
                "barrier.slow.paths",
                null,
                "Times that a barrier left its fast path",
                heap -> heap.counters().getOrDefault(HeapStatistics.BARRIER_SLOW_PATHS, 0L)),
        COPIED(
                "collector.copied",
                "words",
                "Words of objects that the collector moved",
                heap -> heap.counters().getOrDefault(HeapStatistics.WORDS_COPIED, 0L));

        private final String meter;
        private final @Nullable String unit;
        private final String description;

        @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
        private final ToDoubleFunction<HeapStatistics> reader;

        Total(String meter, @Nullable String unit, String description, ToDoubleFunction<HeapStatistics> reader) {
            this.meter = "tricolour." + meter;
            this.unit = unit;
            this.description = description;
            this.reader = reader;
        }
    }

    volatile double usedAfterCycle = Double.NaN;
    volatile double floatingGarbage = Double.NaN;

    private final Map<Total, Double> ofEarlierHeaps = new EnumMap<>(Total.class);
    private @Nullable Heap heap;

    synchronized void observe(@Nullable Heap next) {
        if (!Objects.equals(next, heap)) {
            for (Total total : Total.values()) {
                ofEarlierHeaps.put(total, count(total));
            }
            heap = next;
        }
    }

    void bindTo(MeterRegistry registry, Tags tags) {
        for (Total total : Total.values()) {
            FunctionCounter.builder(total.meter, this, meters -> meters.count(total))
                    .description(total.description)
                    .baseUnit(total.unit)
                    .tags(tags)
                    .register(registry);
        }
        gauge(
                registry,
                tags,
                "heap.size",
                "All the space that the collector has",
                () -> read(HeapStatistics::heapBytes));
        gauge(registry, tags, "heap.used", "Space not free for allocation", () -> read(HeapStatistics::usedBytes));
        gauge(registry, tags, "heap.used.after.cycle", "Space in use when the last cycle ended", () -> usedAfterCycle);
        gauge(
                registry,
                tags,
                "floating.garbage",
                "Garbage left by the last cycle of a verified heap",
                () -> floatingGarbage);
    }

    private static void gauge(
            MeterRegistry registry, Tags tags, String name, String description, Supplier<Number> bytes) {
        Gauge.builder("tricolour." + name, bytes)
                .description(description)
                .baseUnit(BaseUnits.BYTES)
                .tags(tags)
                .register(registry);
    }

    private synchronized double count(Total total) {
        return ofEarlierHeaps.getOrDefault(total, 0.0) + (heap == null ? 0 : read(total.reader));
    }

    private synchronized double read(ToDoubleFunction<HeapStatistics> reader) {
        return heap == null ? Double.NaN : reader.applyAsDouble(heap.statistics());
    }
}
