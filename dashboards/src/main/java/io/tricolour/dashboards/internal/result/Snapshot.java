package io.tricolour.dashboards.internal.result;

import java.util.List;
import java.util.Map;

/**
 * A glance at a run in progress. Taking it stops nobody, so its parts need not be of one instant.
 *
 * @param state {@code warm-up}, {@code timed} or {@code finished}
 * @param round which run of the workload this is, from 1, warm-up included; each has a fresh heap and timeline
 * @param progress of this round, from 0 to 1
 * @param cells the heap from its lowest address up, a letter for each place: Free, White, Grey or Black
 * @param timeline the pauses of the recent past, timed from the start of this round
 * @param occupancy at the start and end of each cycle in the same stretch of time
 */
public record Snapshot(
        RunResult.Setup setup,
        String state,
        int round,
        int rounds,
        double progress,
        double elapsedMicros,
        String phase,
        long usedBytes,
        long collections,
        Map<String, Long> collectionsByKind,
        long allocatedBytes,
        String cells,
        Pauses pauses,
        List<Series.Lane> timeline,
        List<Series.Occupancy> occupancy) {}
