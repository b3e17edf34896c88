package io.tricolour.stress.internal.soak;

import io.tricolour.core.HeapStatistics;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.workloads.internal.RunResult;
import io.tricolour.workloads.internal.WorkloadRun;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Runs a workload on another thread, and turns a hang into a report of what each of its threads is doing. */
final class Watchdog {
    private static final int FRAMES_SHOWN = 12;

    /** No operation of the workload ended for a long time. */
    static final class Hang extends Exception {
        private static final long serialVersionUID = 1;

        private final Problem problem;

        Hang(Problem problem) {
            super(problem.message());
            this.problem = problem;
        }

        Problem problem() {
            return problem;
        }
    }

    private Watchdog() {}

    /** Builds, executes and closes a run. The threads of one that hangs inside a step cannot be ended; they are daemons. */
    static RunResult watch(Supplier<WorkloadRun> builder, Duration patience)
            throws Hang, ExecutionException, InterruptedException {
        Set<Thread> bystanders = new HashSet<>(Thread.getAllStackTraces().keySet());
        WorkloadRun run = builder.get();
        FutureTask<RunResult> task = new FutureTask<>(() -> {
            try (run) {
                return run.execute();
            }
        });
        Thread driver = new Thread(task, "soak-driver");
        driver.setDaemon(true);
        driver.start();
        try {
            while (true) {
                long before = run.operationsDone();
                try {
                    return task.get(patience.toNanos(), TimeUnit.NANOSECONDS);
                } catch (TimeoutException stillRunning) {
                    if (run.operationsDone() == before) {
                        throw new Hang(report(run, patience, bystanders));
                    }
                }
            }
        } finally {
            if (!task.isDone()) {
                run.cancel();
            }
        }
    }

    private static Problem report(WorkloadRun run, Duration patience, Set<Thread> bystanders) {
        HeapStatistics heap = run.heap().statistics();
        StringBuilder threads = new StringBuilder();
        Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> !bystanders.contains(thread.getKey()))
                .sorted(Map.Entry.comparingByKey(Comparator.comparing(Thread::getName)))
                .forEach(thread -> {
                    threads.append(
                            thread.getKey().getName() + ": " + thread.getKey().getState() + "\n");
                    Arrays.stream(thread.getValue())
                            .limit(FRAMES_SHOWN)
                            .forEach(frame -> threads.append("    at " + frame + "\n"));
                });
        return new Problem(
                null,
                "the run hung: no operation ended for " + patience.toMillis() + " ms, in phase " + heap.phase()
                        + " after " + heap.collections() + " collections",
                threads.toString().strip());
    }
}
