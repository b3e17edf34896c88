package io.tricolour.cli.internal.run;

import io.tricolour.dashboards.internal.measure.Durations;
import io.tricolour.measure.internal.Work;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that {@code run} and {@code compare} share: what work, how often, and how it is measured. */
final class WorkOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "WORKLOAD",
            description = "A workload's name, or a FILE.trace or FILE.trace.gz. Default: gcbench.")
    @Nullable
    String namedWorkload;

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
                    "Untimed runs first; auto goes on until the JIT is quiet. Default: auto if no workload is named, else 0.")
    @Nullable
    String warmup;

    @Option(names = "--repeat", paramLabel = "N", order = 14, description = "Timed runs. Default: 1.")
    int repeat = 1;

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

    String workload() {
        return namedWorkload == null ? "gcbench" : namedWorkload;
    }

    Work toWork(boolean forReport) {
        Duration control = jitter == null ? null : Duration.ofNanos(Durations.parseNanos(jitter));
        String rounds = warmup == null && namedWorkload != null ? "0" : warmup;
        return new Work(
                workload(),
                parameters,
                mutators,
                seed,
                rounds,
                repeat,
                rate,
                !noLatency,
                verify,
                control,
                series || forReport);
    }
}
