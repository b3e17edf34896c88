package io.tricolour.dashboards.internal.measure;

import io.tricolour.dashboards.internal.result.Measurement;
import io.tricolour.dashboards.internal.result.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The reasons to distrust a run's figures. */
public final class Warnings {
    /** A percentile is steady only with about this many samples above it. */
    private static final int SAMPLES_ABOVE = 10;

    private static final int BUSY_HOST_PERCENT = 25;

    private Warnings() {}

    /** The host's collections are those during any timed repeat; the rest is about the last. */
    public static List<String> about(
            RunResult.Setup setup,
            Analysis analysis,
            Measurement measured,
            long hostCollections,
            boolean isFirstRound,
            int processors) {
        List<String> warnings = new ArrayList<>();
        if (hostCollections > 0) {
            warnings.add("the host JVM collected " + (hostCollections == 1 ? "once" : hostCollections + " times")
                    + " during the timed part, and its pauses are in these figures");
        }
        tooFew(measured.pauses().time().count(), "pauses").ifPresent(warnings::add);
        tooFew(measured.latency().count(), "operations").ifPresent(warnings::add);
        if (setup.verify()) {
            warnings.add("--verify inflates pauses and run time: do not quote these figures");
        }
        if (isFirstRound) {
            warnings.add("no warm-up, so the figures include class loading and JIT compilation; add --warmup 2");
        }
        int threads = setup.mutators() + (measured.collectorCpuSeconds() > 0 ? 1 : 0);
        if (threads > processors) {
            warnings.add(threads + " threads shared " + processors + (processors == 1 ? " processor" : " processors")
                    + ", so pauses and latency include waiting for one");
        }
        if (analysis.lagNanos() > measured.elapsedSeconds() * 1e9 / 10) {
            warnings.add("the mutators ended " + Durations.format(analysis.lagNanos() / 1e3)
                    + " behind --rate, so latency shows a backlog that may grow with the length of the run");
        }
        if (!measured.utilisationExact()) {
            warnings.add("there were too many pauses to keep one by one, so utilisation is a lower bound;"
                    + " percentiles still count every pause");
        }
        return warnings;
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
        if (count == 0 || count >= 1000 * SAMPLES_ABOVE) {
            return Optional.empty();
        }
        String doubtful = count < 2 * SAMPLES_ABOVE
                ? "p50, p99 and p99.9"
                : count < 100 * SAMPLES_ABOVE ? "p99 and p99.9" : "p99.9";
        return Optional.of("too few " + samples + " for a steady " + doubtful);
    }
}
