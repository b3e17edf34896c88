package io.tricolour.dashboards.internal.measure;

import io.tricolour.dashboards.internal.result.Measurement;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** All that is recorded for one mutator, written by that mutator alone. */
final class MutatorTrack {
    private final Map<Cause, PauseTally> byKind = new EnumMap<>(Cause.class);
    final SpanLog pauses;
    final Tally latency = new Tally();
    final CoreWait coreWait = new CoreWait();

    /** The least of the earlier repeats, if any are included. */
    @Nullable
    List<Measurement.Utilisation> earlierUtilisation;

    private boolean earlierExact = true;

    boolean hasOperations;

    /** By {@link System#nanoTime}; valid once it has operations. */
    long lastOperationEnd;

    /** How long after its due time the latest operation began. */
    long lag;

    MutatorTrack(int exactPauses) {
        pauses = new SpanLog(exactPauses);
        for (Cause kind : Cause.values()) {
            byKind.put(kind, new PauseTally());
        }
    }

    /** A pause that began before the timed part counts in full, but is on the timeline only from 0. */
    @SuppressWarnings("EnumOrdinal") // The log holds only numbers, and never leaves this JVM.
    void pause(Cause kind, long start, long end, long work) {
        PauseTally tally = of(kind);
        tally.nanos().record(end - start);
        tally.work().record(work);
        pauses.add(Math.max(0, start), end, kind.ordinal(), work);
    }

    void include(MutatorTrack earlier, List<Measurement.Utilisation> utilisation) {
        byKind.forEach((kind, tally) -> tally.add(earlier.of(kind)));
        latency.add(earlier.latency);
        lag = Math.max(lag, earlier.lag);
        earlierUtilisation = utilisation;
        earlierExact = earlier.isExact();
    }

    boolean isExact() {
        return earlierExact && pauses.isExact();
    }

    PauseTally of(Cause kind) {
        return Objects.requireNonNull(byKind.get(kind));
    }
}
