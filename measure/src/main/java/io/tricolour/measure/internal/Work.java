package io.tricolour.measure.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.stress.workload.Workload;
import io.tricolour.workloads.internal.Workloads;
import io.tricolour.workloads.internal.trace.TraceWorkload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is run, how often, and how it is measured, under whichever collector.
 *
 * @param warmup a number of rounds or {@code auto}; null if the user did not choose
 * @param jitter how long the control runs; null for a share of the run
 */
public record Work(
        String workload,
        Map<String, String> parameters,
        int mutators,
        long seed,
        @Nullable String warmup,
        int repeat,
        @Nullable Double rate,
        boolean timesOperations,
        boolean verify,
        @Nullable Duration jitter,
        boolean series) {
    private static final double LOWEST_RATE = 0.001;
    private static final double HIGHEST_RATE = 1e9;
    private static final int MOST_REPEATS = 1_000_000;

    public Work {
        var unused = Warmup.of(warmup, verify);
        if (repeat < 1 || repeat > MOST_REPEATS) {
            throw new BadInputException("--repeat must be from 1 to " + MOST_REPEATS + ", not " + repeat);
        }
        if (rate != null && !(rate >= LOWEST_RATE && rate <= HIGHEST_RATE)) {
            throw new BadInputException("--rate must be from 0.001 to 1e9 operations a second, not " + rate);
        }
        if (rate != null && !timesOperations) {
            throw new BadInputException("--rate times the operations, so it cannot go with --no-latency");
        }
    }

    /** A trace that is replayed once is mostly run for what it leaves alive, and then a warm-up would only delay that. */
    public Work coldIfOnlyCounted(Workload resolved) {
        boolean cold = resolved instanceof TraceWorkload && warmup == null && repeat == 1 && rate == null && !series;
        return cold
                ? new Work(workload, parameters, mutators, seed, "0", 1, null, timesOperations, verify, jitter, false)
                : this;
    }

    /** Reads the file, if the workload is one. */
    public Workload resolve() {
        return Workloads.resolve(workload, parameters, mutators, seed);
    }

    /** The workload's name in another JVM, where one such as /dev/stdin would mean another file. */
    String portableName() throws IOException {
        return Workloads.isTrace(workload) ? Path.of(workload).toRealPath().toString() : workload;
    }

    void requireRereadable(String reader) {
        if (Workloads.isTrace(workload) && Files.exists(Path.of(workload)) && !Files.isRegularFile(Path.of(workload))) {
            throw new BadInputException(
                    workload + ": " + reader + " reads it more than once, so it must be a plain file");
        }
    }
}
