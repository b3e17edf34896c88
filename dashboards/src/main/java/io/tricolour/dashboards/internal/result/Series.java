package io.tricolour.dashboards.internal.result;

import java.util.List;
import java.util.Map;

/**
 * The data for charts, of a bounded size however long the run. Times are from the start of the timed part.
 *
 * @param percentiles curves under the keys {@code pauses}, each kind of pause, {@code latency} and {@code jitter}; one
 *     with no samples is left out
 */
public record Series(Map<String, List<Percentile>> percentiles, List<Lane> timeline, List<Occupancy> occupancy) {
    /** A point of a curve, from 0 up to the highest percentile that the samples can tell, which is the maximum. */
    public record Percentile(double percentile, double micros) {}

    /** All the pauses of one mutator, in order. */
    public record Lane(int mutator, List<Mark> pauses) {}

    /** One pause or, where they are too dense to draw, {@code count} neighbours. The kind and work are those of the longest. */
    public record Mark(
            double startMicros,
            double endMicros,
            String kind,
            long count,
            double pausedMicros,
            double longestMicros,
            long work) {}

    /** The heap in use, known at the start and end of the timed part and of each cycle. */
    public record Occupancy(double micros, long usedBytes) {}
}
