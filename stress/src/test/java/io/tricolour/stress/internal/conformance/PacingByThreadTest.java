package io.tricolour.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.workload.Workload;
import io.tricolour.workloads.internal.WorkloadRun;
import io.tricolour.workloads.internal.Workloads;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What {@code baker}'s mutator is left to do, by how much of a core the thread gets. Simulated, so it repeats exactly. */
class PacingByThreadTest {
    private static SimulatedRun ringBuffer(String assist, double threadShare) {
        Workload workload =
                Workloads.resolve("ring-buffer", Map.of("window", "20000", "messages", "200000", "size", "128"), 1, 1);
        return new SimulatedRun(
                WorkloadRun.of(workload, CollectorType.named("baker"))
                        .options(Map.of("assist", assist))
                        .heapBytes(16 << 20)
                        .plan(),
                new SimulatedRun.Costs(100, 10, threadShare),
                workload);
    }

    @Test
    void aThreadThatKeepsUpLeavesTheMutatorAlone() {
        SimulatedRun paced = ringBuffer("behind", 1);
        SimulatedRun fullPace = ringBuffer("always", 1);

        assertThat(paced.cycles).isGreaterThan(5);
        assertThat(paced.stalls).isZero();
        assertThat(paced.pauseWork).isLessThan(paced.threadWork / 100);
        assertThat(paced.leastUtilisation()).isGreaterThan(0.9);
        assertThat(fullPace.leastUtilisation()).isLessThan(0.8);
    }

    @Test
    void whatASlowThreadLeavesIsSpreadOverTheCycle() {
        SimulatedRun paced = ringBuffer("behind", 0.05);

        assertThat(paced.stalls).isZero();
        assertThat(paced.pauseWork).isGreaterThan(paced.threadWork / 2);
        assertThat(paced.leastUtilisation()).isGreaterThan(0.5);
    }
}
