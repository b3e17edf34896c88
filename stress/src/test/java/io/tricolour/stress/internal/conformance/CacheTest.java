package io.tricolour.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.workload.Workload;
import io.tricolour.workloads.internal.RunResult;
import io.tricolour.workloads.internal.WorkloadRun;
import io.tricolour.workloads.internal.Workloads;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CacheTest {
    private static final int KEYS = 2000;
    private static final int LOOKUPS = 40_000;
    private static final Workload CACHE =
            Workloads.resolve("cache", Map.of("keys", "" + KEYS, "held", "10", "lookups", "" + LOOKUPS), 1, 1);

    private record Run(RunResult result, Map<String, Double> rates) {
        double hitRate() {
            assertThat(result.violation()).isNull();
            return rates.get("hit rate");
        }
    }

    private static Run run(CollectorType collector, long heapBytes) {
        try (WorkloadRun run =
                WorkloadRun.of(CACHE, collector).heapBytes(heapBytes).build()) {
            return new Run(run.execute(), run.rates());
        }
    }

    @Test
    void withNoCollectorOnlyAKeysFirstLookupMisses() {
        assertThat(run(CollectorType.named("none"), 16 << 20).hitRate()).isEqualTo((double) (LOOKUPS - KEYS) / LOOKUPS);
    }

    @Test
    void theHitRateRisesWithTheTimeBetweenCollectionsAndTheChecksumStays() {
        Run often = run(CollectorType.named("cheney"), 1 << 20);
        Run seldom = run(CollectorType.named("cheney"), 4 << 20);

        assertThat(often.hitRate()).isBetween(0.01, seldom.hitRate() - 0.2);
        assertThat(often.result().checksum()).isEqualTo(seldom.result().checksum());
    }

    @Test
    void aTargetThatIsNotUpdatedIsAViolation() {
        try (WorkloadRun run = WorkloadRun.of(CACHE, Faults.resolve("baker", "weak-not-updated"))
                .options(Map.of("thread", "false"))
                .heapBytes(2 << 20)
                .build()) {
            assertThat(run.execute().violation()).isNotNull();
        }
    }
}
