package io.tricolour.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.tricolour.core.HeapListener;
import io.tricolour.core.PauseKind;
import io.tricolour.dashboards.internal.logs.IntervalLog;
import io.tricolour.dashboards.internal.measure.Analysis;
import io.tricolour.dashboards.internal.measure.Listeners;
import io.tricolour.dashboards.internal.measure.OperationClock;
import io.tricolour.dashboards.internal.measure.Recording;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Every listener that a mutator calls must neither allocate nor wait for a lock. */
class MutatorPathTest {
    private static final int EVENTS = 50_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final PauseKind[] KINDS = PauseKind.values();

    private final Recording recording = new Recording(1, 1024);
    private final HeapMetrics metrics = new HeapMetrics("test");
    private final IntervalLog log = new IntervalLog(OutputStream.nullOutputStream());
    private final HeapListener all = new Listeners(List.of(recording, metrics, log));
    private final OperationClock clock = recording.clock(0, null);
    private final MeterRegistry registry = new SimpleMeterRegistry();
    private long now;

    @BeforeEach
    void start() {
        metrics.bindTo(registry);
        log.timingBegins();
        recording.begin(0);
    }

    @AfterEach
    void stop() {
        metrics.close();
        log.close();
    }

    /** Enough events to fill the timeline, with values over many orders of magnitude. */
    private void recordEvents(int events) {
        for (int event = 0; event < events; event++) {
            long length = 1L << (event % 34);
            all.pause(0, KINDS[event % KINDS.length], now, now + length, length);
            all.cycle(now, now + length, length, length);
            all.worldStopped(length);
            all.floatingGarbage(length);
            clock.begin(null);
            clock.end();
            now += length;
        }
    }

    @Test
    void recordingAllocatesNothing() {
        // Before it compiles a method, the JVM makes its class's string constants, on the thread that ran it. Other
        // listeners get most of that over with, so that ours are still new and would show a buffer that grows.
        MutatorPathTest rehearsal = new MutatorPathTest();
        rehearsal.start();
        rehearsal.recordEvents(EVENTS);
        rehearsal.stop();

        recordEvents(1);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        recordEvents(EVENTS);
        long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;

        assertThat(allocated).isLessThan(EVENTS / 4);
        assertThat(new Analysis(recording).pauses().time().count()).isEqualTo(EVENTS + 1);
    }

    @Test
    @Timeout(30)
    void recordingNeverWaitsForAReader() throws InterruptedException {
        recordEvents(1);
        metrics.flush();
        AtomicLong waits = new AtomicLong(-1);
        Thread mutator = new Thread(() -> {
            long before = waitsOfThisThread();
            recordEvents(EVENTS);
            waits.set(waitsOfThisThread() - before);
        });

        synchronized (metrics) {
            synchronized (log) {
                mutator.start();
                while (mutator.isAlive()) {
                    metrics.flush();
                    assertThat(new Analysis(recording).pauses().time().count()).isPositive();
                }
            }
        }
        mutator.join();
        metrics.flush();

        assertThat(waits).hasValue(0);
        assertThat(registry.get("tricolour.pause").timers().stream()
                        .mapToLong(Timer::count)
                        .sum())
                .isEqualTo(EVENTS + 1);
    }

    @SuppressWarnings("deprecation") // threadId came with JDK 19.
    private static long waitsOfThisThread() {
        var thread = THREADS.getThreadInfo(Thread.currentThread().getId());
        return thread.getBlockedCount() + thread.getWaitedCount();
    }
}
