package io.tricolour.dashboards;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The gauges and counters, which ask the heap only when a registry reads them. */
final class HeapMeters {
    private record Total(
            String name, @Nullable String unit, String description, ToDoubleFunction<HeapStatistics> reader) {}

    private static final List<Total> TOTALS = List.of(
            new Total("collections", null, "Cycles that have ended", HeapStatistics::collections),
            new Total("objects.allocated", null, "Objects allocated", HeapStatistics::allocatedObjects),
            new Total("heap.allocated", "bytes", "Size of the objects allocated", HeapStatistics::allocatedBytes),
            new Total("collector.work", "words", "Heap words read or written for the collector", HeapStatistics::work),
            new Total(
                    "collector.cpu",
                    "seconds",
                    "CPU time of the collector's own thread",
                    heap -> heap.collectorCpuNanos() / 1e9),
            new Total(
                    "barrier.slow.paths",
                    null,
                    "Times that a barrier left its fast path",
                    heap -> heap.counters().getOrDefault(HeapStatistics.BARRIER_SLOW_PATHS, 0L)),
            new Total(
                    "collector.copied",
                    "words",
                    "Words of objects that the collector moved",
                    heap -> heap.counters().getOrDefault(HeapStatistics.WORDS_COPIED, 0L)));

    volatile double usedAfterCycle = Double.NaN;
    volatile double floatingGarbage = Double.NaN;

    private final Map<Total, Double> ofEarlierHeaps = new HashMap<>();
    private @Nullable Heap heap;

    synchronized void observe(@Nullable Heap next) {
        if (!Objects.equals(next, heap)) {
            for (Total total : TOTALS) {
                ofEarlierHeaps.put(total, count(total));
            }
            heap = next;
        }
    }

    void bindTo(MeterRegistry registry, Tags tags) {
        for (Total total : TOTALS) {
            FunctionCounter.builder("tricolour." + total.name, this, meters -> meters.count(total))
                    .description(total.description)
                    .baseUnit(total.unit)
                    .tags(tags)
                    .register(registry);
        }
        BiConsumer<Gauge.Builder<?>, String> register = (gauge, description) -> gauge.description(description)
                .baseUnit(BaseUnits.BYTES)
                .tags(tags)
                .register(registry);
        register.accept(
                Gauge.builder("tricolour.heap.size", () -> read(HeapStatistics::heapBytes)),
                "All the space that the collector has");
        register.accept(
                Gauge.builder("tricolour.heap.used", () -> read(HeapStatistics::usedBytes)),
                "Space not free for allocation");
        register.accept(
                Gauge.builder("tricolour.heap.used.after.cycle", () -> usedAfterCycle),
                "Space in use when the last cycle ended");
        register.accept(
                Gauge.builder("tricolour.floating.garbage", () -> floatingGarbage),
                "Garbage left by the last cycle of a verified heap");
    }

    private synchronized double count(Total total) {
        return ofEarlierHeaps.getOrDefault(total, 0.0) + (heap == null ? 0 : read(total.reader));
    }

    private synchronized double read(ToDoubleFunction<HeapStatistics> reader) {
        return heap == null ? Double.NaN : reader.applyAsDouble(heap.statistics());
    }
}
