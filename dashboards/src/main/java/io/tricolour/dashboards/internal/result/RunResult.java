package io.tricolour.dashboards.internal.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One run. The components of the unwrapped parts stand at the top level of its JSON.
 *
 * @param repeats each timed repeat that finished, in brief
 * @param shape what a heap dump holds; empty for other workloads
 * @param jitter null if the control was not run
 * @param series null unless asked for
 */
public record RunResult(
        int schema,
        @JsonUnwrapped Setup setup,
        @JsonUnwrapped Space space,
        @JsonUnwrapped Outcome outcome,
        @JsonUnwrapped Measurement measured,
        @JsonUnwrapped Overheads overheads,
        List<Repeat> repeats,
        Map<String, Long> shape,
        @Nullable Changes baseline,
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

    public boolean ranACycle() {
        return repeats.stream().anyMatch(repeat -> repeat.collections() > 0);
    }

    /** Whether the collector does not fit in a multiple of the least heap, which is a finding and no failure. */
    public boolean leavesAGap() {
        return space.heapMultiple() != null && outcome.verdict() == Verdict.HEAP_TOO_SMALL;
    }

    public RunResult with(Space room, Overheads costs) {
        return copy(room, outcome, costs, baseline);
    }

    public RunResult against(Changes changes) {
        boolean regressed =
                !changes.worseFigures().isEmpty() && outcome.verdict().isComplete() && exitCode() != 1;
        return copy(space, regressed ? outcome.with(Verdict.REGRESSED) : outcome, overheads, changes);
    }

    private RunResult copy(Space room, Outcome end, Overheads costs, @Nullable Changes changes) {
        return new RunResult(
                schema,
                setup,
                room,
                end,
                measured,
                costs,
                repeats,
                shape,
                changes,
                jitter,
                warnings,
                provenance,
                series);
    }

    /**
     * The room that the run had.
     *
     * @param footprintBytes the heap, the roots and all the collector's own words; 0 in results that predate it
     * @param leastHeapBytes null unless a heap was given as a multiple of it
     */
    public record Space(
            long footprintBytes,
            @Nullable Long leastHeapBytes,
            @Nullable Double heapMultiple) {}

    /** An interval takes two repeats, and an overhead a comparison. */
    public record Overheads(
            @Nullable Interval secondsInterval,
            @Nullable Double lowerBoundOverhead,
            @Nullable Interval lowerBoundOverheadInterval,
            @Nullable Double lowerBoundCpuOverhead,
            @Nullable Interval lowerBoundCpuOverheadInterval) {
        public static Overheads alone(@Nullable Interval secondsInterval) {
            return new Overheads(secondsInterval, null, null, null, null);
        }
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

        public Setup withHeap(long bytes) {
            return new Setup(
                    collector, fault, options, workload, parameters, mutators, bytes, seed, warmup, verify, rate);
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

        Outcome with(Verdict other) {
            return new Outcome(
                    other, error, violations, gates, seconds, checksum, liveObjects, liveBytes, leakedObjects, rates);
        }

        public double medianSeconds() {
            List<Double> sorted = seconds.stream().sorted().toList();
            return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
        }
    }

    public record Problem(int exit, String message) {}

    public record Violation(String invariant, String message) {}

    /**
     * The measured value is the worst of the timed repeats, in the unit {@code micros} or {@code words}.
     *
     * @param undecided why it had nothing to judge, or null
     */
    public record GateResult(
            String gate,
            String unit,
            double limit,
            double measured,
            boolean passed,
            @Nullable String undecided) {}

    /**
     * The components from {@code work} on are 0 in results that predate them.
     *
     * @param cpuSeconds of the mutators and the collector's threads
     * @param mutatorSeconds the longest time that a mutator spent outside its pauses
     * @param mutatorCpuSeconds the most processor time that all mutators can have used outside their pauses
     * @param coreWaitSeconds for how long mutators were ready to run and had no core, summed
     */
    public record Repeat(
            double seconds,
            long collections,
            long pauses,
            double p99Micros,
            double maxMicros,
            long maxWork,
            long work,
            double cpuSeconds,
            double mutatorSeconds,
            double mutatorCpuSeconds,
            double coreWaitSeconds) {
        public static Repeat of(Measurement measured) {
            double cpu = measured.collectorCpuSeconds();
            double longestUnpaused = 0;
            double unpausedCpu = 0;
            double coreWait = 0;
            for (Measurement.OfMutator mutator : measured.byMutator()) {
                double unpaused =
                        Math.max(0, mutator.seconds() - mutator.pauses().time().totalMicros() / 1e6);
                cpu += mutator.cpuSeconds();
                longestUnpaused = Math.max(longestUnpaused, unpaused);
                // A pause may be slept through, so its length cannot be taken off the processor time.
                unpausedCpu += Math.min(mutator.cpuSeconds(), unpaused);
                coreWait += Objects.requireNonNullElse(mutator.coreWaitMicros(), 0.0) / 1e6;
            }
            Distribution pauses = measured.pauses().time();
            return new Repeat(
                    measured.elapsedSeconds(),
                    measured.collections(),
                    pauses.count(),
                    pauses.p99Micros(),
                    pauses.maxMicros(),
                    measured.pauses().maxWork(),
                    measured.work(),
                    cpu,
                    longestUnpaused,
                    unpausedCpu,
                    coreWait);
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
