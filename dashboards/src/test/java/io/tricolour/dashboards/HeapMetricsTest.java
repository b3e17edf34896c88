package io.tricolour.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import io.tricolour.core.PauseKind;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class HeapMetricsTest {
    private final MeterRegistry registry = new SimpleMeterRegistry();

    private static void allocate(Heap heap, int objects) {
        try (Mutator mutator = heap.attach()) {
            for (int i = 0; i < objects; i++) {
                mutator.allocate(0, 1, 2);
            }
        }
    }

    @Test
    void everyPauseReachesEveryRegistryOnce() {
        PrometheusMeterRegistry prometheus = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        try (HeapMetrics metrics = new HeapMetrics("baker")) {
            metrics.pause(0, PauseKind.FLIP, 0, 30_000, 12);
            metrics.flush();
            metrics.bindTo(registry);
            metrics.bindTo(registry);
            metrics.bindTo(prometheus);
            metrics.pause(1, PauseKind.FLIP, 0, 4_000_000, 40);
        }

        Timer flips = registry.get("tricolour.pause")
                .tags("collector", "baker", "kind", "flip")
                .timer();
        assertThat(flips.count()).isEqualTo(2);
        assertThat(flips.totalTime(TimeUnit.MICROSECONDS)).isBetween(4030.0, 4070.3);
        assertThat(registry.get("tricolour.pause.work")
                        .tag("kind", "flip")
                        .summary()
                        .max())
                .isEqualTo(40);
        assertThat(prometheus.scrape())
                .contains("# TYPE tricolour_pause_seconds histogram")
                .contains("tricolour_pause_seconds_bucket{collector=\"baker\",kind=\"flip\",le=\"5.0E-5\"} 1")
                .contains("tricolour_pause_seconds_count{collector=\"baker\",kind=\"flip\"} 2")
                .contains("tricolour_pause_seconds_count{collector=\"baker\",kind=\"stall\"} 0");
    }

    @Test
    void countersCarryOnFromHeapToHeap() {
        try (HeapMetrics metrics = new HeapMetrics("none")) {
            metrics.bindTo(registry);
            for (int megabytes = 1; megabytes <= 2; megabytes++) {
                try (Heap heap = Heap.builder("none")
                        .bytes((long) megabytes << 20)
                        .listener(metrics)
                        .build()) {
                    metrics.observe(heap);
                    allocate(heap, 10);
                    metrics.observe(heap);
                }
            }

            assertThat(registry.get("tricolour.objects.allocated")
                            .functionCounter()
                            .count())
                    .isEqualTo(20);
            assertThat(registry.get("tricolour.heap.allocated")
                            .functionCounter()
                            .count())
                    .isEqualTo(20 * 32);
            assertThat(registry.get("tricolour.heap.size").gauge().value()).isEqualTo(2 << 20);

            metrics.observe(null);

            assertThat(registry.get("tricolour.objects.allocated")
                            .functionCounter()
                            .count())
                    .isEqualTo(20);
            assertThat(registry.get("tricolour.heap.size").gauge().value()).isNaN();
        }
    }

    @Test
    @Timeout(30)
    void pausesArriveWithoutAFlush() {
        try (HeapMetrics metrics = new HeapMetrics("baker")) {
            metrics.bindTo(registry);
            metrics.worldStopped(1000);
            Timer stops = registry.get("tricolour.time.to.stop").timer();
            while (stops.count() == 0 && !Thread.currentThread().isInterrupted()) {
                LockSupport.parkNanos(10_000_000);
            }

            assertThat(stops.count()).isEqualTo(1);
        }
    }
}
