package io.tricolour.workloads.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Invariant;
import io.tricolour.core.Mutator;
import io.tricolour.core.ViolationException;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadThread;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkloadRunTest {
    private record Scripted(int mutators, ToLongFunction<WorkloadThread> body) implements Workload {
        @Override
        public Demand demand() {
            return new Demand(100, 1000, 1000, 10, mutators);
        }

        @Override
        public long run(WorkloadThread thread) {
            return body.applyAsLong(thread);
        }
    }

    @Test
    void whatAWorkloadLeavesInItsSlotsSurvivesAndTheFinalCollectionsAreNotItsOwn() {
        RunResult result = execute("dijkstra", new Scripted(3, thread -> {
            assertThat(thread.mutator().id()).isEqualTo(thread.index());
            thread.mutator().allocate(0, 9, 0);
            thread.mutator().allocate(0, 1, 2);
            return thread.index();
        }));
        assertThat(result.survivors()).isEqualTo(new Survivors(3, 3 * 32, 0));
        assertThat(result.statistics().allocatedObjects()).isEqualTo(6);
        assertThat(result.statistics().collections()).isZero();
        assertThat(result.checksumText()).isEqualTo("0000000000000021");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "baker", "mark-sweep"})
    void anExceptionInOneThreadEndsTheOthers(String collector) {
        Error failure = new StackOverflowError("in thread 2");
        Workload workload = new Scripted(4, thread -> {
            while (thread.index() != 2) {
                thread.mutator().allocate(0, 0, 9);
            }
            throw failure;
        });
        assertThatThrownBy(() -> execute(collector, workload)).isSameAs(failure);
    }

    @Test
    void aViolationComesBackWithTheFigures() {
        ViolationException wrong = new ViolationException(Invariant.FORBIDDEN_OUTCOME, "wrong");
        RunResult result = execute("cheney", new Scripted(1, thread -> {
            thread.mutator().allocate(0, 0, 0);
            throw wrong;
        }));
        assertThat(result.violation()).isSameAs(wrong);
        assertThat(result.survivors()).isNull();
        assertThat(result.statistics().allocatedObjects()).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "baker", "cheney"})
    void aHeapThatIsTooSmallIsAnException(String collector) {
        Workload gcbench = Workloads.resolve("gcbench", Map.of(), 2, 1);
        assertThatThrownBy(() -> execute(collector, gcbench)).isInstanceOf(HeapExhaustedException.class);
    }

    @Test
    void theObserverSeesEachOperationAndMayCancel() {
        List<String> events = new ArrayList<>();
        List<WorkloadRun> runs = new ArrayList<>();
        RunObserver observer = new RunObserver() {
            @Override
            public OperationListener operations(int thread) {
                return new OperationListener() {
                    @Override
                    public void begin(Mutator mutator) {
                        events.add("begin");
                        if (runs.get(0).operationsDone() == 2) {
                            runs.get(0).cancel();
                        }
                    }

                    @Override
                    public void end() {
                        events.add("end");
                    }
                };
            }

            @Override
            public void ready() {
                events.add("ready");
            }

            @Override
            public void threadEnded(int thread) {
                events.add("ended on " + Thread.currentThread().getName());
            }

            @Override
            public void started(long nanos) {
                events.add("started");
            }

            @Override
            public void finished(long nanos) {
                events.add("finished");
            }
        };
        Workload ring = Workloads.resolve("ring-buffer", Map.of("window", "4", "messages", "8"), 1, 1);
        try (WorkloadRun run = WorkloadRun.of(ring, CollectorType.named("baker"))
                .observer(observer)
                .build()) {
            runs.add(run);
            RunResult result = run.execute();
            assertThat(result.cancelled()).isTrue();
            assertThat(result.survivors()).isNull();
            assertThat(run.progress()).isEqualTo(0.25);
        }
        assertThat(events)
                .containsExactly(
                        "ready", "started", "begin", "end", "begin", "end", "begin", "ended on mutator-0", "finished");
    }

    @Test
    void aLeadInHoldsTheWorkloadBackAndEndsWithACancellation() {
        AtomicInteger begun = new AtomicInteger();
        RunResult whole = withLeadIn(new Scripted(2, thread -> begun.incrementAndGet()), run -> {
            run.leadIn(Duration.ofMillis(50));
            assertThat(begun).hasValue(0);
        });
        assertThat(whole.survivors()).isNotNull();
        assertThat(begun).hasValue(2);

        RunResult cut = withLeadIn(new Scripted(2, thread -> 0), run -> {
            new Thread(run::cancel).start();
            run.leadIn(Duration.ofDays(1));
        });
        assertThat(cut.cancelled()).isTrue();
    }

    private static RunResult withLeadIn(Workload workload, Consumer<WorkloadRun> leadIn) {
        List<WorkloadRun> runs = new ArrayList<>();
        RunObserver observer = new RunObserver() {
            @Override
            public void ready() {
                leadIn.accept(runs.get(0));
            }
        };
        try (WorkloadRun run = WorkloadRun.of(workload, CollectorType.named("dijkstra"))
                .observer(observer)
                .build()) {
            runs.add(run);
            return run.execute();
        }
    }

    @Test
    void aRunMayBeCancelledBeforeItStarts() {
        try (WorkloadRun run = WorkloadRun.of(new Scripted(3, thread -> 0), CollectorType.named("dijkstra"))
                .build()) {
            run.cancel();
            assertThat(run.execute().cancelled()).isTrue();
        }
    }

    @Test
    void wrongSettingsAreBadInput() {
        assertThatThrownBy(() -> Workloads.resolve("splai", Map.of(), 1, 1)).hasMessageContaining("mean 'splay'");
        assertThatThrownBy(() -> Workloads.resolve("splay", Map.of("node", "1"), 1, 1))
                .hasMessageContaining("mean 'nodes'");
        assertThatThrownBy(() -> Workloads.resolve("splay", Map.of(), 0, 1)).hasMessageContaining("from 1 to 1024");
        assertThatThrownBy(() -> Workloads.resolve("absent.trace", Map.of(), 1, 1))
                .hasMessage("absent.trace: no such file");
        Workload huge = Workloads.resolve("ring-buffer", Map.of("size", "64m"), 1024, 1);
        assertThatThrownBy(WorkloadRun.of(huge, CollectorType.named("none"))::plan)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("above the limit of 8 GB");
    }

    private static RunResult execute(String collector, Workload workload) {
        try (WorkloadRun run = WorkloadRun.of(workload, CollectorType.named(collector))
                .heapBytes(1 << 20)
                .build()) {
            return run.execute();
        }
    }
}
