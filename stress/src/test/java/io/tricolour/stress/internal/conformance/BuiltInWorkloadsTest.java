package io.tricolour.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Heap;
import io.tricolour.core.Invariant;
import io.tricolour.core.Mutator;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadThread;
import io.tricolour.workloads.internal.RunResult;
import io.tricolour.workloads.internal.Survivors;
import io.tricolour.workloads.internal.WorkloadRun;
import io.tricolour.workloads.internal.Workloads;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInWorkloadsTest {
    private static final Map<String, Map<String, String>> SMALL = Map.of(
            "gcbench", Map.of("depth", "10", "array", "1000"),
            "splay", Map.of("nodes", "100", "operations", "500"),
            "ring-buffer", Map.of("window", "100", "messages", "1000"),
            "churn", Map.of("operations", "50000", "width", "64"),
            "cache", Map.of("keys", "200", "held", "50", "lookups", "5000"));

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "baker", "mark-sweep", "cheney"})
    @Tag("long")
    void gcbenchIsBoehmsAndFits64Megabytes(String collector) {
        Workload gcbench = Workloads.resolve("gcbench", Map.of(), 1, 1);
        try (WorkloadRun run = WorkloadRun.of(gcbench, CollectorType.named(collector))
                .heapBytes(64 << 20)
                .build()) {
            RunResult result = run.execute();
            assertThat(result.statistics().allocatedObjects()).isEqualTo(15_333_863);
            assertThat(result.survivors()).isEqualTo(new Survivors(131_071 + 1, 131_071 * 32 + 500_001 * 8, 0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcbench", "splay", "ring-buffer", "churn"})
    void theDemandBoundsWhatIsAllocatedAndKept(String name) {
        Workload workload = Workloads.resolve(name, SMALL.get(name), 3, 1);
        Demand demand = workload.demand();
        RunResult result = run(workload, CollectorType.named("mark-sweep"));
        assertThat(result.statistics().allocatedObjects()).isBetween(demand.objects() / 4, demand.objects());
        assertThat(result.statistics().allocatedBytes() / Long.BYTES)
                .isBetween(demand.totalWords() / 4, demand.totalWords());
        assertThat(result.survivors().liveBytes() / Long.BYTES).isBetween(demand.liveWords() / 20, demand.liveWords());
        assertThat(result.operations()).isEqualTo(workload.operations());
    }

    @Test
    void splayKeepsItsNodesAndTheirPayloads() {
        RunResult result = run(Workloads.resolve("splay", SMALL.get("splay"), 1, 1), CollectorType.named("cheney"));
        assertThat(result.survivors().liveObjects()).isEqualTo(100 * (1 + 63));
        Workload oneNode = Workloads.resolve("splay", Map.of("nodes", "1", "depth", "0", "operations", "50"), 1, 1);
        assertThat(run(oneNode, CollectorType.named("cheney")).survivors().liveObjects())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"splay", "ring-buffer", "churn", "cache"})
    void theSeedAloneFixesTheChecksum(String name) {
        Workload workload = Workloads.resolve(name, SMALL.get(name), 1, 1);
        CollectorType none = CollectorType.named("none");
        assertThat(run(workload, none).checksum())
                .isEqualTo(run(workload, none).checksum())
                .isNotEqualTo(run(Workloads.resolve(name, SMALL.get(name), 1, 2), none)
                        .checksum());
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcbench", "splay", "ring-buffer", "churn"})
    void aLostStoreIsAViolation(String name) {
        RunResult result =
                run(Workloads.resolve(name, SMALL.get(name), 1, 1), new Sabotaged(Sabotaged.Flaw.DROPS_STORES));
        assertThat(result.violation().invariant()).isEqualTo(Invariant.FORBIDDEN_OUTCOME);
    }

    @Test
    void churnUsesEveryOperationButThoseOfWeakReferences() {
        Workload churn = Workloads.resolve("churn", Map.of("operations", "10000"), 1, 1);
        try (Heap heap = Heap.builder("none").bytes(4 << 20).build()) {
            Recording thread = new Recording(heap);
            churn.run(thread);
            assertThat(Arrays.stream(Mutator.class.getDeclaredMethods()).map(Method::getName))
                    .filteredOn(name -> !thread.called.contains(name))
                    .containsExactlyInAnyOrder("id", "allocateWeak", "loadWeak", "isWeak");
        }
    }

    private static RunResult run(Workload workload, CollectorType collector) {
        try (WorkloadRun run = WorkloadRun.of(workload, collector).build()) {
            return run.execute();
        }
    }

    private static final class Recording implements WorkloadThread {
        final Set<String> called = new HashSet<>();
        private final Heap heap;
        private Mutator real;

        Recording(Heap heap) {
            this.heap = heap;
            this.real = heap.attach();
        }

        @Override
        public Mutator mutator() {
            return (Mutator) Proxy.newProxyInstance(
                    Mutator.class.getClassLoader(), new Class<?>[] {Mutator.class}, (proxy, method, arguments) -> {
                        called.add(method.getName());
                        return method.invoke(real, arguments);
                    });
        }

        @Override
        public Mutator reattach() {
            mutator().close();
            real = heap.attach();
            return mutator();
        }

        @Override
        public int index() {
            return 0;
        }

        @Override
        public void beginOperation() {}

        @Override
        public void endOperation() {}
    }
}
