package io.tricolour.dashboards.internal.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The timed part of a repeat. Pauses, latency, time to stop and utilisation may cover earlier repeats too. Maps by kind have a key for each kind of pause that occurred.
 *
 * @param elapsedSeconds the length of the timed part
 * @param timeToStop from asking all mutators to stop until the last one has
 * @param latency the workload's operations
 * @param utilisation for each window, the least of any mutator
 * @param utilisationExact false if pauses had to be merged, which makes the utilisation a lower bound
 * @param jitSeconds the time of the host JVM's compilations that ended in the timed part
 */
public record Measurement(
        double elapsedSeconds,
        long collections,
        long allocatedObjects,
        long allocatedBytes,
        Pauses pauses,
        Map<String, Pauses> pausesByKind,
        List<OfMutator> byMutator,
        Distribution timeToStop,
        Distribution latency,
        List<Utilisation> utilisation,
        boolean utilisationExact,
        FloatingGarbage floatingGarbage,
        long work,
        WorkBy workBy,
        double collectorCpuSeconds,
        Map<String, Long> counters,
        long hostCollections,
        double jitSeconds) {

    /** Who did the work: the collector's thread, mutators in their pauses, or barriers that were too short to time. */
    public record WorkBy(long thread, long pauses, long rest) {}

    /**
     * One mutator's share.
     *
     * @param seconds from the start of the timed part until it finished
     * @param coreWaitMicros for how long it was ready to run and had no core; null if the system does not tell
     */
    public record OfMutator(
            int mutator,
            double seconds,
            double cpuSeconds,
            Pauses pauses,
            Map<String, Pauses> pausesByKind,
            Distribution latency,
            @Nullable Double coreWaitMicros,
            List<Utilisation> utilisation) {}

    /** The least share, from 0 to 1, of any window of this length that was left to the mutator. */
    public record Utilisation(double windowMicros, double minimum) {}

    /** Unreachable bytes left by a cycle. If not exact, they are upper bounds: all that was in use after the cycle. */
    public record FloatingGarbage(boolean exact, long meanBytes, long maxBytes) {}
}
