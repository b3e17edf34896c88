package io.tricolour.measure.internal;

import io.tricolour.dashboards.internal.result.RunResult;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * After Cai and others (ISPASS 2022). What a run cost without its collector's share is at least what the
 * work costs with a free collector, as barriers and cache misses stay in it. So a run's whole cost over the least such
 * figure of any run is a lower bound on its overhead.
 */
final class LowerBoundOverhead {
    private LowerBoundOverhead() {}

    static List<RunResult> addTo(List<RunResult> runs) {
        double leastSeconds = least(runs, RunResult.Repeat::mutatorSeconds);
        double leastCpu = least(runs, RunResult.Repeat::mutatorCpuSeconds);
        return runs.stream()
                .map(run -> counts(run) && leastSeconds > 0 && leastCpu > 0 ? over(run, leastSeconds, leastCpu) : run)
                .toList();
    }

    /** A rate fixes the time, and the verifier inflates it. */
    private static boolean counts(RunResult run) {
        return run.outcome().verdict().isComplete()
                && run.setup().rate() == null
                && !run.setup().verify();
    }

    private static double least(List<RunResult> runs, ToDoubleFunction<RunResult.Repeat> cost) {
        return runs.stream()
                .filter(LowerBoundOverhead::counts)
                .mapToDouble(run -> Sample.of(run.repeats(), cost).mean())
                .min()
                .orElse(0);
    }

    private static RunResult over(RunResult run, double leastSeconds, double leastCpu) {
        Sample wall = Sample.of(run.repeats(), RunResult.Repeat::seconds);
        Sample cpu = Sample.of(run.repeats(), RunResult.Repeat::cpuSeconds);
        return run.with(
                run.space(),
                new RunResult.Overheads(
                        wall.interval(1),
                        wall.mean() / leastSeconds,
                        wall.interval(leastSeconds),
                        cpu.mean() / leastCpu,
                        cpu.interval(leastCpu)));
    }
}
