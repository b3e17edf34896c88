package io.tricolour.stress.internal.runner;

import io.tricolour.stress.internal.results.Findings;
import io.tricolour.support.internal.results.Verdict;
import io.tricolour.support.internal.watch.Deadline;
import java.util.EnumMap;
import java.util.Map;

/**
 * Runs tests one at a time, each in another JVM. There Lincheck may rewrite classes, the JIT starts afresh, and a test
 * that hangs or crashes can be ended without ending the suite.
 */
public final class Workers implements AutoCloseable {
    private final Map<Jvm, WorkerJvm> running = new EnumMap<>(Jvm.class);

    public TestResult run(StressTest test, Budget budget) throws InterruptedException {
        long start = System.nanoTime();
        WorkerJvm worker = running.computeIfAbsent(test.jvm(), WorkerJvm::new);
        Findings findings = worker.run(new WorkerMain.Order(test.job(), test.target(), budget), budget.limit());
        // An inconclusive test may have left threads spinning.
        if (!test.jvm().isShared() || findings.verdict() == Verdict.INCONCLUSIVE) {
            running.remove(test.jvm());
            worker.close();
        }
        return new TestResult(test, findings, Deadline.secondsSince(start));
    }

    @Override
    public void close() {
        running.values().forEach(WorkerJvm::close);
        running.clear();
    }
}
