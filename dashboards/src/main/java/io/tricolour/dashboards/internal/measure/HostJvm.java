package io.tricolour.dashboards.internal.measure;

import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;

/** The collector and the JIT of the JVM that hosts the simulated heap, whose pauses would pass for ours. */
public final class HostJvm {
    private HostJvm() {}

    static long collections() {
        long collections = 0;
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            collections += Math.max(0, collector.getCollectionCount());
        }
        return collections;
    }

    /** The time of the JIT's compilations that have ended; 0 if the JVM does not tell. */
    static long compilationMillis() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                ? compiler.getTotalCompilationTime()
                : 0;
    }

    /**
     * Collects now if eden is nearly full. A new simulated heap can all but fill it, and the first small allocation
     * of the timed part would then have the JVM copy that heap.
     */
    public static void makeRoom() {
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getName().contains("Eden")) {
                MemoryUsage eden = pool.getUsage();
                if (eden.getUsed() > eden.getCommitted() / 4 * 3) {
                    System.gc();
                }
            }
        }
    }
}
