package io.tricolour.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our own collectors are held closer than the conformance suite holds a plug-in. */
class ReportedWorkTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "dijkstra",
                "baker",
                "mark-sweep",
                "baker-lists",
                "mark-compact",
                "cheney",
                "lang-dupont",
                "generational",
                "refcount"
            })
    void countedAccessesAreAtMostHalfAgainTheReportedWork(String collector) {
        for (ReportedWork.Program program : ReportedWork.PROGRAMS) {
            MeteredHeap heap = ReportedWork.run(new Candidate(CollectorType.named(collector), Map.of()), program);

            assertThat(heap.collectorAccesses()).as(program.name()).isLessThan(heap.reportedWork() * 3 / 2 + 1000);
        }
    }
}
