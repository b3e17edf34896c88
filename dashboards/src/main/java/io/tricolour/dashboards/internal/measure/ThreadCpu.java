package io.tricolour.dashboards.internal.measure;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** The processor time of one thread in the timed part; 0 if the JVM does not tell. */
final class ThreadCpu {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private long thread;
    private long nanosAtBegin;
    private long nanos;

    @SuppressWarnings("deprecation") // Its successor is newer than JDK 17.
    void watchThisThread() {
        thread = Thread.currentThread().getId();
    }

    void begin() {
        nanosAtBegin = thread == 0 ? 0 : THREADS.getThreadCpuTime(thread);
    }

    /** Call it on the thread. */
    void end() {
        nanos = THREADS.getCurrentThreadCpuTime() - nanosAtBegin;
    }

    double seconds() {
        return nanos / 1e9;
    }
}
