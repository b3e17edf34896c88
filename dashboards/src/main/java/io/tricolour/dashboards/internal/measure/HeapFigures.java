package io.tricolour.dashboards.internal.measure;

import io.tricolour.core.HeapStatistics;
import java.util.Map;

/** A copy of a heap's running totals, and of those of the JVM that hosts it. */
public record HeapFigures(
        long usedBytes,
        long allocatedObjects,
        long allocatedBytes,
        long work,
        long threadWork,
        long pauseWork,
        long collectorCpuNanos,
        Map<String, Long> counters,
        long hostCollections,
        long compilationMillis) {
    public static final HeapFigures NONE = new HeapFigures(0, 0, 0, 0, 0, 0, 0, Map.of(), 0, 0);

    public static HeapFigures of(HeapStatistics heap) {
        return new HeapFigures(
                heap.usedBytes(),
                heap.allocatedObjects(),
                heap.allocatedBytes(),
                heap.work(),
                heap.threadWork(),
                heap.pauseWork(),
                heap.collectorCpuNanos(),
                Map.copyOf(heap.counters()),
                HostJvm.collections(),
                HostJvm.compilationMillis());
    }
}
