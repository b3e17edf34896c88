package io.tricolour.stress.internal.soak;

import io.tricolour.core.BadInputException;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.stress.workload.Workload;
import io.tricolour.workloads.internal.RunResult;
import io.tricolour.workloads.internal.WorkloadRun;
import io.tricolour.workloads.internal.Workloads;
import java.time.Duration;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Short rounds of {@code churn}, each with the next seed and a fresh verified heap that is about as small as the
 * collector can work in. A seed fixes each thread's choices and stalls, but not the schedule.
 */
public final class Soak {
    private static final Map<String, String> SMALL_GRAPH =
            Map.of("operations", "10000", "width", "16", "largest", "256");
    private static final int FIRST_HEAP_FOR_A_LIVE_WORD = 2;
    private static final int FEWEST_ACCESSES_BETWEEN_STALLS = 1000;

    private final CollectorType collector;
    private final Map<String, String> options;
    private final int mutators;
    private long heapWords;
    private long operations;

    public Soak(CollectorType collector, Map<String, String> options, int mutators) {
        this.collector = collector;
        this.options = options;
        this.mutators = mutators;
    }

    /** Runs in this JVM: at least one round, and no new one once the time is up. */
    public Findings run(long firstSeed, Duration duration) {
        long start = System.nanoTime();
        for (long seed = firstSeed; ; seed++) {
            Problem problem = roundInTheSmallestHeap(seed);
            if (problem != null) {
                String round = "Seed " + seed + ", " + mutators + (mutators == 1 ? " mutator" : " mutators")
                        + ", a heap of " + ByteSize.format(heapWords * Long.BYTES) + ".";
                return Findings.of(operations, problem.after(round).withSeed(seed));
            }
            if (Duration.ofNanos(System.nanoTime() - start).compareTo(duration) >= 0) {
                return Findings.of(operations, null);
            }
        }
    }

    /** Collectors do not say how little they can do with, so the heap grows until it is enough. */
    private @Nullable Problem roundInTheSmallestHeap(long seed) {
        Workload churn = Workloads.resolve("churn", SMALL_GRAPH, mutators, seed);
        long comfortable = collector.sizeForRun(churn.demand()).heapWords();
        heapWords =
                Math.max(heapWords, FIRST_HEAP_FOR_A_LIVE_WORD * churn.demand().liveWords());
        while (true) {
            Throwable thrown;
            try {
                return round(churn, seed);
            } catch (RuntimeException | Error failed) {
                thrown = failed;
            }
            boolean tooSmall = thrown instanceof HeapExhaustedException || thrown instanceof BadInputException;
            if (!tooSmall || heapWords >= comfortable) {
                return Problem.of(thrown);
            }
            heapWords = Math.min(comfortable, heapWords + heapWords / 2);
        }
    }

    private @Nullable Problem round(Workload churn, long seed) {
        int accessesBetweenStalls = FEWEST_ACCESSES_BETWEEN_STALLS << new SplittableRandom(seed).nextInt(5);
        try (WorkloadRun run = WorkloadRun.of(churn, collector)
                .options(options)
                .heapBytes(heapWords * Long.BYTES)
                .verify(true)
                .memory(memory -> new StallingMemory(memory, seed, accessesBetweenStalls))
                .build()) {
            RunResult result = run.execute();
            operations += result.operations();
            return result.violation() == null ? null : Problem.of(result.violation());
        }
    }
}
