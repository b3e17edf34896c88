package io.tricolour.dashboards.internal.measure;

import io.tricolour.dashboards.internal.result.Measurement;
import io.tricolour.dashboards.internal.result.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The reasons to distrust a run's figures. */
public final class Warnings {
    public static final String NO_CYCLE = "no cycle ran beside the mutators";

    /** A percentile is steady only with about this many samples above it. */
    private static final int SAMPLES_ABOVE = 10;

    private static final int BUSY_HOST_PERCENT = 25;
    private static final double BUSY_JIT_SHARE = 0.05;
    private static final double LEAST_JIT_SECONDS = 0.005;
    private static final double THRASHING_SHARE = 0.5;
    private static final int FEWEST_THRASHING_CYCLES = 5;
    private static final String TOO_FEW = "too few ";

    private Warnings() {}

    /** The measurement is of the last repeat alone. The analysis and the host's collections cover them all. */
    public static List<String> about(
            RunResult.Setup setup,
            Analysis analysis,
            Measurement measured,
            long hostCollections,
            boolean isFirstRound,
            int collectorThreads,
            int processors) {
        List<String> warnings = new ArrayList<>();
        if (hostCollections > 0) {
            warnings.add("the host JVM collected " + (hostCollections == 1 ? "once" : hostCollections + " times")
                    + " during the timed part, and its pauses are in these figures");
        }
        tooFew(analysis.pauses().time().count(), "pauses").ifPresent(warnings::add);
        tooFew(analysis.operations(), "operations").ifPresent(warnings::add);
        if (setup.verify()) {
            warnings.add("--verify inflates pauses and run time: do not quote these figures");
        } else {
            thrashing(setup, measured).ifPresent(warnings::add);
        }
        if (isFirstRound) {
            warnings.add("no warm-up, so the figures include class loading and JIT compilation; add --warmup auto");
        }
        int threads = setup.mutators() + collectorThreads;
        if (threads > processors) {
            warnings.add(threads + " threads shared " + processors + (processors == 1 ? " processor" : " processors")
                    + ", so pauses and latency include waiting for one");
        }
        if (analysis.lagNanos() > measured.elapsedSeconds() * 1e9 / 10) {
            warnings.add("the mutators ended " + Durations.format(analysis.lagNanos() / 1e3)
                    + " behind --rate, so latency shows a backlog that may grow with the length of the run");
        }
        if (!analysis.isExact()) {
            warnings.add("there were too many pauses to keep one by one, so utilisation is a lower bound;"
                    + " percentiles still count every pause");
        }
        return warnings;
    }

    /** Compiling takes a processor from the mutators or the collector, and until it ends they run slower code. */
    public static Optional<String> aboutJit(double jitSeconds, double timedSeconds) {
        return jitSeconds > Math.max(LEAST_JIT_SECONDS, BUSY_JIT_SHARE * timedSeconds)
                ? Optional.of("the JIT compiled for " + Durations.format(jitSeconds * 1e6) + " in a timed run of "
                        + Durations.format(timedSeconds * 1e6) + ", which inflates pauses and latency")
                : Optional.empty();
    }

    /** Whether so many samples are enough for a percentile that has one in {@code oneIn} above it. */
    public static boolean isSteady(long count, int oneIn) {
        return count >= (long) oneIn * SAMPLES_ABOVE;
    }

    /** Whether a warning says only which percentiles are not {@link #isSteady steady}. */
    public static boolean isAboutSamples(String warning) {
        return warning.startsWith(TOO_FEW);
    }

    private static Optional<String> thrashing(RunResult.Setup setup, Measurement measured) {
        double waitedMicros = Stream.of(Cause.STALL, Cause.COLLECTION)
                .map(kind -> measured.pausesByKind().get(kind.label()))
                .filter(Objects::nonNull)
                .mapToDouble(pauses -> pauses.time().totalMicros())
                .sum();
        double share = waitedMicros / (setup.mutators() * measured.elapsedSeconds() * 1e6);
        return share > THRASHING_SHARE && measured.collections() >= FEWEST_THRASHING_CYCLES
                ? Optional.of("the heap thrashes: the mutators spent " + Math.round(100 * share)
                        + "% of the run waiting for room, in " + measured.collections()
                        + " cycles; try a larger --heap")
                : Optional.empty();
    }

    /** A quiet host takes a few per cent of a thread's time. */
    public static Optional<String> aboutHost(RunResult.Jitter control) {
        long percent = Math.round(100 * control.stalls().totalMicros() / (control.seconds() * 1e6));
        return percent > BUSY_HOST_PERCENT
                ? Optional.of("the host is busy: it kept the jitter control off its processor for over "
                        + BUSY_HOST_PERCENT + "% of the time")
                : Optional.empty();
    }

    private static Optional<String> tooFew(long count, String samples) {
        if (count == 0 || isSteady(count, 1000)) {
            return Optional.empty();
        }
        String doubtful = isSteady(count, 100) ? "p99.9" : isSteady(count, 2) ? "p99 and p99.9" : "p50, p99 and p99.9";
        return Optional.of(TOO_FEW + samples + " for a steady " + doubtful);
    }
}
