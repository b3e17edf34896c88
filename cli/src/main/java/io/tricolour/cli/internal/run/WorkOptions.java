package io.tricolour.cli.internal.run;

import io.tricolour.core.BadInputException;
import io.tricolour.dashboards.internal.measure.Durations;
import io.tricolour.dashboards.internal.measure.JitterControl;
import io.tricolour.stress.workload.Workload;
import io.tricolour.workloads.internal.Workloads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that {@code run} and {@code compare} share: what work, how often, and how it is measured. */
final class WorkOptions {
    private static final double LOWEST_RATE = 0.001;
    private static final double HIGHEST_RATE = 1e9;
    private static final int MOST_ROUNDS = 1_000_000;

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

    /** A verified run's figures are not to be quoted, so it is not warmed up unasked. */
    String warmup() {
        return warmup != null ? warmup : namedWorkload == null && !verify ? Warmup.AUTO : "0";
    }

    Warmup newWarmup() {
        return new Warmup(warmup(), warmup != null);
    }

    /** Checks the options and makes the workload. */
    Workload resolve() {
        var unused = newWarmup();
        requireRange("--repeat", repeat, 1, MOST_ROUNDS);
        if (rate != null && !(rate >= LOWEST_RATE && rate <= HIGHEST_RATE)) {
            throw new BadInputException("--rate must be from 0.001 to 1e9 operations a second, not " + rate);
        }
        if (rate != null && noLatency) {
            throw new BadInputException("--rate times the operations, so it cannot go with --no-latency");
        }
        if (jitter != null) {
            Durations.parseNanos(jitter);
        }
        return Workloads.resolve(workload(), parameters, mutators, seed);
    }

    long jitterNanos(long timedNanos) {
        return jitter == null ? JitterControl.usualNanos(timedNanos) : Durations.parseNanos(jitter);
    }

    /** These options as arguments of {@code run}, to come last. */
    List<String> asArguments() throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("--mutators=" + mutators, "--seed=" + seed, "--warmup=" + warmup(), "--repeat=" + repeat));
        parameters.forEach((key, value) -> arguments.add("--parameter=" + key + "=" + value));
        if (rate != null) {
            arguments.add("--rate=" + rate);
        }
        if (jitter != null) {
            arguments.add("--jitter=" + jitter);
        }
        if (noLatency) {
            arguments.add("--no-latency");
        }
        if (verify) {
            arguments.add("--verify");
        }
        if (series) {
            arguments.add("--series");
        }
        // A name such as /dev/stdin means another file in another process.
        arguments.addAll(List.of(
                "--",
                Workloads.isTrace(workload()) ? Path.of(workload()).toRealPath().toString() : workload()));
        return arguments;
    }

    private static void requireRange(String option, int value, int min, int max) {
        if (value < min || value > max) {
            throw new BadInputException(option + " must be from " + min + " to " + max + ", not " + value);
        }
    }
}
