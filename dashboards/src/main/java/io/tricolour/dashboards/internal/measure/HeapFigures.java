package io.tricolour.dashboards.internal.measure;

import io.tricolour.core.HeapStatistics;
import java.util.Map;

/** A copy of a heap's running totals, and of the number of collections by the JVM that hosts it. */
public record HeapFigures(
        long usedBytes,
        long allocatedObjects,
        long allocatedBytes,
        long work,
        long collectorCpuNanos,
        Map<String, Long> counters,
        long hostCollections) {
    public static final HeapFigures NONE = new HeapFigures(0, 0, 0, 0, 0, Map.of(), 0);

    public static HeapFigures of(HeapStatistics heap) {

        return new HeapFigures(
                heap.usedBytes(),
                heap.allocatedObjects(),
                heap.allocatedBytes(),
                heap.work(),
                heap.collectorCpuNanos(),
                Map.copyOf(heap.counters()),
                HostJvm.collections());
    }
}
