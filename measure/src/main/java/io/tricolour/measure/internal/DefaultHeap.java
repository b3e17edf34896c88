package io.tricolour.measure.internal;

import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.workload.Workload;
import io.tricolour.support.internal.watch.Watchdog;
import io.tricolour.workloads.internal.RunBuilder;
import io.tricolour.workloads.internal.WorkloadRun;
import java.time.Duration;
import java.util.Map;

/**
 * Chooses a heap when the user does not. A collector sizes one for its usual options. What a larger block or nursery
 * needs only the collector knows, so that is found by trial.
 */
final class DefaultHeap {
    private static final int MOST_TRIALS = 7;
    private static final Duration LONGEST_TRIAL = Duration.ofSeconds(2);

    private DefaultHeap() {}

    static HeapSpec choose(Workload workload, CollectorType collector, Map<String, String> options) {
        RunBuilder builder = WorkloadRun.of(workload, collector).options(options);
        if (options.values().stream().noneMatch(value -> value.matches("\\s*\\d.*"))) {
            return builder.plan();
        }
        HeapSpec usual = (Trial.isRefused(builder) ? WorkloadRun.of(workload, collector) : builder).plan();
        long usualBytes = (long) usual.heapWords() * Long.BYTES;
        long mostBytes = Math.min(HeapSpec.MAX_HEAP_BYTES, Runtime.getRuntime().maxMemory() / 2);
        int trials = 0;
        for (long bytes = usualBytes; bytes <= mostBytes && trials < MOST_TRIALS; bytes *= 2) {
            if (Trial.isRefused(builder.heapBytes(bytes))) {
                continue;
            }
            trials++;
            if (mayFit(builder)) {
                // A heap that has only just begun to fit would thrash.
                boolean roomier =
                        bytes > usualBytes && 2 * bytes <= mostBytes && !Trial.isRefused(builder.heapBytes(2 * bytes));
                return builder.heapBytes(roomier ? 2 * bytes : bytes).plan();
            }
        }
        return builder.heapBytes(usualBytes).plan();
    }

    /** Any other failure is for the run itself to meet and report. */
    private static boolean mayFit(RunBuilder builder) {
        try {
            return Trial.of(builder, LONGEST_TRIAL).fits();
        } catch (Watchdog.Stuck stuck) {
            throw stuck;
        } catch (RuntimeException | AssertionError other) {
            return true;
        }
    }
}
