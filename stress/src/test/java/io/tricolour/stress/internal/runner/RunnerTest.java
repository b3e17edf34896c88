package io.tricolour.stress.internal.runner;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Invariant;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.internal.faults.FaultyType;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Engine;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.support.internal.results.Verdict;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class RunnerTest {
    private static final Budget BUDGET = new Budget(Effort.USUAL, Duration.ZERO);
    private static final Target NO_BARRIER = new Target("dijkstra", "no-barrier", Map.of());

    @Test
    void aJvmThatDiesIsInconclusiveAndTheNextTestGetsANewOne() throws InterruptedException {
        try (Workers workers = new Workers()) {
            Findings died = workers.run(test(RunnerTest::crash), BUDGET).findings();
            Findings next = workers.run(test((target, budget) -> Findings.of(5, null)), BUDGET)
                    .findings();

            assertThat(died.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
            assertThat(died.problem().message()).contains("exit code 9");
            assertThat(died.problem().detail()).contains("last words");
            assertThat(next.verdict()).isEqualTo(Verdict.SAFE);
        }
    }

    @Test
    void aTestThatNeverEndsIsInconclusive() throws InterruptedException {
        try (WorkerJvm worker = new WorkerJvm(Jvm.SOAK)) {
            Findings findings =
                    worker.run(new WorkerMain.Order(RunnerTest::hang, NO_BARRIER, BUDGET), Duration.ofMillis(300));

            assertThat(findings.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
            assertThat(findings.problem().message()).contains("hung");
        }
    }

    @Test
    void noSampleIsNeverSafe() {
        assertThat(Findings.of(0, null).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void onlyTheExpectedViolationIsACatch() {
        assertThat(endingAfter(new Problem(Invariant.NO_LOST_OBJECT, "", ""))).isEqualTo(FaultTrial.Ending.CAUGHT);
        assertThat(endingAfter(new Problem(Invariant.NO_DEADLOCK, "", ""))).isEqualTo(FaultTrial.Ending.ESCAPED);
        String walk = "This was seen on one thread, on the way to the races' starting points.";
        assertThat(endingAfter(new Problem(Invariant.NO_LOST_OBJECT, "", walk)))
                .isEqualTo(FaultTrial.Ending.FOUND_ON_THE_WAY);
        assertThat(endingAfter(null)).isEqualTo(FaultTrial.Ending.ESCAPED);
        assertThat(endingAfter(Problem.inconclusive("hung"))).isEqualTo(FaultTrial.Ending.INCONCLUSIVE);
    }

    @Test
    void lincheckIsSparedAFaultThatNeedsAReordering() {
        Set<Engine> all = Set.of(Engine.values());
        Target noFence = new Target("dijkstra-classic", "no-fence", Map.of());
        assertThat(FaultTrial.enginesWorthTrying(noFence, all)).containsExactlyInAnyOrder(Engine.JCSTRESS, Engine.SOAK);
        assertThat(FaultTrial.enginesWorthTrying(noFence, Set.of(Engine.LINCHECK)))
                .containsExactly(Engine.LINCHECK);
        assertThat(FaultTrial.enginesWorthTrying(NO_BARRIER, all)).isEqualTo(all);
    }

    @Test
    void everyJobCanBeSentToAnotherJvm() throws IOException {
        List<Target> targets = List.of(
                new Target("dijkstra", null, Map.of()),
                new Target("baker", null, Map.of()),
                new Target("baker", "forward-without-cas", Map.of()));
        try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream())) {
            assertThat(Catalogue.of(targets)).isNotEmpty().allSatisfy(test -> out.writeObject(test.job()));
        }
    }

    @Test
    void everyEngineHasATestForEveryFault() {
        for (FaultyType faulty : Faults.all()) {
            if (ScenarioFamilies.needsEndlessThreads(
                    faulty.name(), faulty.fault().name())) {
                continue;
            }
            assertThat(Catalogue.of(
                            List.of(new Target(faulty.name(), faulty.fault().name(), Map.of()))))
                    .as(faulty.fault().name())
                    .extracting(StressTest::engine)
                    .contains(Engine.values());
        }
    }

    private static FaultTrial.Ending endingAfter(Problem problem) {
        TestResult result = new TestResult(test(RunnerTest::hang), Findings.of(1, problem), 0);
        return new FaultTrial(NO_BARRIER, List.of(result)).ending();
    }

    private static StressTest test(StressTest.Job job) {
        return new StressTest(NO_BARRIER, "test", Jvm.SOAK, job);
    }

    private static Findings crash(Target target, Budget budget) {
        System.err.println("last words");
        Runtime.getRuntime().halt(9);
        return Findings.of(1, null);
    }

    private static Findings hang(Target target, Budget budget) {
        new Semaphore(0).acquireUninterruptibly();
        return Findings.of(1, null);
    }
}
