package io.tricolour.dashboards.internal.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One run. The components of the three unwrapped parts stand at the top level of its JSON.
 *
 * @param measured the last timed repeat, as far as it got
 * @param repeats each timed repeat that finished, in brief
 * @param jitter null if the control was not run
 * @param series null unless asked for
 */
public record RunResult(
        int schema,
        @JsonUnwrapped Setup setup,
        @JsonUnwrapped Outcome outcome,
        @JsonUnwrapped Measurement measured,
        List<Repeat> repeats,
        @Nullable Jitter jitter,
        List<String> warnings,
        Provenance provenance,
        @Nullable Series series) {
    public static final int SCHEMA = 1;

    public int exitCode() {
        return outcome.error() == null
                ? outcome.verdict().exitCode()
                : outcome.error().exit();
    }

    /** What was asked for. The options and parameters are those that the user gave. */
    public record Setup(
            String collector,
            @Nullable String fault,
            Map<String, String> options,
            String workload,
            Map<String, String> parameters,
            int mutators,
            long heapBytes,
            long seed,
            int warmup,
            boolean verify,
            @Nullable Double rate) {
        /** The collector with the user's options, as {@code --collectors} takes it. */
        public String collectorLabel() {
            return options.entrySet().stream()
                    .map(option -> ":" + option)
                    .collect(Collectors.joining("", collector, ""));
        }

        public String workloadLabel() {
            return parameters.isEmpty()
                    ? workload
                    : workload + " " + parameters.toString().replace('{', '(').replace('}', ')');
        }

        /** With as many untimed rounds as an automatic warm-up has come to. */
        public Setup withWarmup(int rounds) {
            return new Setup(
                    collector, fault, options, workload, parameters, mutators, heapBytes, seed, rounds, verify, rate);
        }
    }

    /**
     * How it ended. The checksum and live sizes are null unless the last repeat finished.
     *
     * @param error why the run stopped, if not for a violation
     * @param seconds one entry for each timed repeat that finished
     * @param leakedObjects those of the live objects that no root leads to
     * @param rates what the workload reports of the last repeat, such as {@code hit rate}, each from 0 to 1
     */
    public record Outcome(
            Verdict verdict,
            @Nullable Problem error,
            List<Violation> violations,
            List<GateResult> gates,
            List<Double> seconds,
            @Nullable String checksum,
            @Nullable Long liveObjects,
            @Nullable Long liveBytes,
            @Nullable Long leakedObjects,
            Map<String, Double> rates) {
        public Outcome {
            // Older results have none.
            rates = Objects.requireNonNullElse(rates, Map.of());
        }

        public double medianSeconds() {
            List<Double> sorted = seconds.stream().sorted().toList();
            return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
        }
    }

    public record Problem(int exit, String message) {}

    public record Violation(String invariant, String message) {}

    /** The measured value is the worst of the timed repeats, in the unit {@code micros} or {@code words}. */
    public record GateResult(String gate, String unit, double limit, double measured, boolean passed) {}

    public record Repeat(
            double seconds, long collections, long pauses, double p99Micros, double maxMicros, long maxWork) {
        public static Repeat of(Measurement measured) {
            Distribution pauses = measured.pauses().time();
            return new Repeat(
                    measured.elapsedSeconds(),
                    measured.collections(),
                    pauses.count(),
                    pauses.p99Micros(),
                    pauses.maxMicros(),
                    measured.pauses().maxWork());
        }
    }

    /**
     * The host's own stalls: the gaps above a threshold that a thread saw while it did nothing but read the clock.
     *
     * @param seconds how long the control ran
     */
    public record Jitter(
            double seconds,
            double thresholdMicros,
            @JsonUnwrapped Distribution stalls) {}
}
