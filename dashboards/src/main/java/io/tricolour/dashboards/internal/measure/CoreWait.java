package io.tricolour.dashboards.internal.measure;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The time for which one thread ran, and that for which it was ready to while the kernel gave its core to another. That
 * wait delays its operations, in a pause or not. Linux tells it.
 */
final class CoreWait {
    static final Path THIS_THREAD = Path.of("/proc/thread-self");

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private long threadId;
    private long cpuNanosAtBegin;
    private long cpuNanos;
    private @Nullable Path statistics;
    private @Nullable Long nanosAtBegin;
    private @Nullable Double micros;

    /** Follows the link, so that other threads can read what it leads to for this one. */
    @SuppressWarnings("deprecation") // The successor of getId is newer than JDK 17.
    void watch(Path thread) {
        threadId = Thread.currentThread().getId();
        try {
            statistics = thread.toRealPath().resolve("schedstat");
        } catch (IOException untold) {
            statistics = null;
        }
    }

    void begin() {
        nanosAtBegin = nanosSoFar();
        cpuNanosAtBegin = threadId == 0 ? 0 : THREADS.getThreadCpuTime(threadId);
    }

    /** Call it on the thread. */
    void end() {
        cpuNanos = THREADS.getCurrentThreadCpuTime() - cpuNanosAtBegin;
        Long nanos = nanosSoFar();
        micros = nanos == null || nanosAtBegin == null ? null : (nanos - nanosAtBegin) / 1e3;
    }

    double cpuSeconds() {
        return cpuNanos / 1e9;
    }

    /** Null until the end, and on a system that does not tell. */
    @Nullable
    Double micros() {
        return micros;
    }

    /** The file has the time run, the time waited and the turns had. A kernel that does not count them gives zeroes. */
    private @Nullable Long nanosSoFar() {
        if (statistics == null) {
            return null;
        }
        try {
            String[] counts = Files.readString(statistics).strip().split(" ", -1);
            return counts.length < 3 || counts[2].equals("0") ? null : Long.valueOf(counts[1]);
        } catch (IOException | NumberFormatException untold) {
            return null;
        }
    }
}
