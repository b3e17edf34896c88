package io.tricolour.cli.internal.run;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.core.BadInputException;
import io.tricolour.dashboards.internal.measure.Durations;
import io.tricolour.measure.internal.Baseline;
import io.tricolour.measure.internal.LeastHeap;
import io.tricolour.measure.internal.Work;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that {@code run} and {@code compare} share: what work, how often, and how it is measured. */
final class WorkOptions {
    private static final int REPEATS_AGAINST_A_BASELINE = 5;

    @Parameters(
            arity = "0..1",
            paramLabel = "WORKLOAD",
            description =
                    "A workload's name, a FILE.trace or a heap dump, FILE.hprof; files may be gzipped. Default: gcbench.")
    String workload = "gcbench";

    @Option(
            names = {"-p", "--parameter"},
            paramLabel = "KEY=VALUE",
            order = 10,
            description = "Sets a parameter of the workload.")
    Map<String, String> parameters = new LinkedHashMap<>();

    @Option(names = "--mutators", paramLabel = "N", order = 11, description = "Mutator threads. Default: 1.")
    int mutators = 1;

    @Option(names = "--seed", paramLabel = "N", order = 12, description = "Seeds the workload. Default: 1.")
    long seed = 1;

    @Option(
            names = "--warmup",
            paramLabel = "N|auto",
            order = 13,
            description =
                    "Untimed runs first; auto goes on until the JIT is quiet. Default: a few seconds of auto; 0 with"
                            + " --verify, and for a plain run of a trace.")
    @Nullable
    String warmup;

    @Option(
            names = "--repeat",
            paramLabel = "N",
            order = 14,
            description = "Timed runs. Default: 1, or 5 with --baseline.")
    @Nullable
    Integer repeat;

    @Option(
            names = "--rate",
            paramLabel = "N",
            order = 15,
            description = "Starts N operations a second in each mutator, and times each from when it was due.")
    @Nullable
    Double rate;

    @Option(
            names = "--no-latency",
            order = 16,
            description = "Does not time the operations, which saves a reading of the clock for each.")
    boolean noLatency;

    @Option(
            names = "--verify",
            order = 17,
            description = "Checks the invariants in every cycle and poisons freed memory. This inflates pauses.")
    boolean verify;

    @Option(
            names = "--jitter",
            paramLabel = "TIME",
            order = 18,
            description = "How long to measure the host's own stalls afterwards; 0 for not at all."
                    + " Default: a tenth of the run, from 10ms to 1s.")
    @Nullable
    String jitter;

    @Option(names = "--series", order = 19, description = "Adds percentile curves, timeline and occupancy to the JSON.")
    boolean series;

    @Option(
            names = "--baseline",
            paramLabel = "FILE.json",
            order = 30,
            description = "Exits 1 if work or time is worse than in this earlier --json of the same work.")
    @Nullable
    Path baseline;

    @Option(
            names = "--tolerance",
            paramLabel = "PERCENT",
            order = 31,
            description = "How much worse than the baseline they may be, beyond the noise. Default: 5%%.")
    @Nullable
    String tolerance;

    Work toWork(boolean forReport) {
        Duration control = jitter == null ? null : Duration.ofNanos(Durations.parseNanos(jitter));
        int repeats = repeat != null ? repeat : baseline == null ? 1 : REPEATS_AGAINST_A_BASELINE;
        return new Work(
                workload,
                parameters,
                mutators,
                seed,
                warmup,
                repeats,
                rate,
                !noLatency,
                verify,
                control,
                series || forReport);
    }

    @Nullable
    Baseline baseline(Work work) {
        if (tolerance != null && baseline == null) {
            throw new BadInputException("--tolerance needs --baseline");
        }
        String percent = Objects.requireNonNullElse(tolerance, "5%");
        if (!percent.matches("\\d{1,6}(\\.\\d{1,6})?%")) {
            throw new BadInputException("--tolerance must be a percentage such as 5%, not '" + percent + "'");
        }
        return baseline == null
                ? null
                : new Baseline(baseline, Double.parseDouble(percent.replace("%", "")) / 100, work);
    }

    static long leastHeap(Work work, @Nullable Baseline baseline, Console console) throws IOException {
        Optional<Long> saved = baseline == null ? Optional.empty() : baseline.leastHeapBytes();
        return saved.isPresent() ? saved.get() : LeastHeap.find(work, console::note);
    }
}
