package io.tricolour.core.internal.runtime;

import io.tricolour.core.HeapStatistics;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A heap's figures at about one moment. */
record StatisticsSnapshot(
        String phase,
        long heapBytes,
        long usedBytes,
        long collections,
        long allocatedObjects,
        long allocatedBytes,
        long work,
        long threadWork,
        long pauseWork,
        long collectorCpuNanos,
        Map<String, Long> counters)
        implements HeapStatistics {

    static Map<String, Long> sum(List<String> counters, List<ActorHost> hosts) {
        Map<String, Long> totals = new LinkedHashMap<>();
        for (int counter = 0; counter < counters.size(); counter++) {
            long total = 0;
            for (ActorHost host : hosts) {
                total += host.counted(counter);
            }
            totals.put(counters.get(counter), total);
        }
        return Collections.unmodifiableMap(totals);
    }
}
