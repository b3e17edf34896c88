package io.tricolour.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.workloads.internal.WorkloadRun;
import io.tricolour.workloads.internal.Workloads;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The conformance suite excuses any leak of plain {@code refcount}. This holds it to leaking cycles alone. */
class RefCountTracesTest {
    private static final Path TRACES = Path.of(System.getProperty("tricolour.traces", "../../shared/traces"));

    @ParameterizedTest
    @CsvSource({"cycle.trace,2", "chained.trace,0"})
    void leavesOnlyCycles(String name, long left) {
        Path trace = TRACES.resolve(name);
        assumeTrue(Files.exists(trace), trace + " is absent");
        try (WorkloadRun run = WorkloadRun.of(
                        Workloads.resolve(trace.toString(), Map.of(), 1, 1), CollectorType.named("refcount"))
                .heapBytes(2 << 20)
                .verify(true)
                .build()) {
            assertThat(run.execute().survivors().liveObjects()).isEqualTo(left);
        }
    }
}
