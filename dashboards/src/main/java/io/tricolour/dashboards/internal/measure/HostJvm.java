package io.tricolour.dashboards.internal.measure;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** The collector and the JIT of the JVM that hosts the simulated heap, whose pauses would pass for ours. */
public final class HostJvm {
    private static final long LONGEST_LULL_NANOS = 40_000_000;
    private static final double LULL_SHARE_OF_A_RUN = 0.1;
    private static final int MOST_LULLS = 10;

    private HostJvm() {}

    static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(collector -> Math.max(0, collector.getCollectionCount()))
                .sum();
    }

    /** The time of the JIT's compilations that have ended; 0 if the JVM does not tell. */
    public static long compilationMillis() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                ? compiler.getTotalCompilationTime()
                : 0;
    }

    /**
     * Waits for a lull in the JIT's work, before a timed part of about this length. The JIT is still busy with the code that
     * summed up the last run and built this heap, and would take a mutator's core for a time slice. One compilation can
     * outlast several lulls and counts only when it ends, so the process must have been idle too.
     */
    public static void awaitQuietJit(double expectedSeconds) {
        long lull = Math.min(LONGEST_LULL_NANOS, (long) (LULL_SHARE_OF_A_RUN * expectedSeconds * 1e9));
        for (int lulls = 0; lull > 0 && lulls < MOST_LULLS; lulls++) {
            long compiledBefore = compilationMillis();
            Duration usedBefore = cpuTime();
            LockSupport.parkNanos(lull);
            if (compilationMillis() == compiledBefore && cpuTime().equals(usedBefore)) {
                return;
            }
        }
    }

    /** Of the whole process, in the system's clock ticks; zero if it does not tell. */
    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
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
