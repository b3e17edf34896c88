package io.tricolour.hunt.internal;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.Geometry;
import java.util.Map;

/** The hunt's programs as a conformance check: one thread, in a tight heap, under the options of an ordinary run. */
public final class RandomPrograms {
    private static final int SMALLEST_HEAP_WORDS = 1 << 15;
    // Room for semispaces, fixed areas, rounding and floating garbage.
    private static final int HEAP_FOR_LIVE = 8;
    private static final int SLOTS = 6;
    private static final int GLOBALS = 3;
    private static final int BUDGET = 512;
    private static final int CYCLES = 24;

    private RandomPrograms() {}

    /** Throws an {@link AssertionError} if the collector fails. */
    public static void checkSmallObjects(CollectorType collector, Map<String, String> options) {
        check(collector, options, 60, 200, 8);
    }

    /** Throws an {@link AssertionError} if the collector fails. */
    public static void checkLargeObjects(CollectorType collector, Map<String, String> options) {
        check(collector, options, 12, 12, 2000);
    }

    private static void check(
            CollectorType collector, Map<String, String> options, int seeds, int objects, int largestPart) {
        for (int seed = 1; seed <= seeds; seed++) {
            Simulation run = RandomRun.withRoom(
                    (chance, room) -> draw(collector, options, room, Population.upTo(objects, largestPart, chance)),
                    seed,
                    0,
                    false);
            if (run.ending() != Ending.WHOLE) {
                throw new AssertionError("seed " + seed + ": " + run.describeEnding());
            }
        }
    }

    private static Rounds.Drawn draw(
            CollectorType collector, Map<String, String> options, int room, Population population) {
        int tight = Math.max(SMALLEST_HEAP_WORDS, HEAP_FOR_LIVE * population.liveWords());
        int heapWords = Math.min(Geometry.MOST_HEAP_WORDS, room * tight);
        Map<String, String> sized =
                collector.sizeForRun(population.demand(1, room, true)).optionsWith(options);
        Round round =
                new Round(collector, sized, new Geometry(heapWords, SLOTS, BUDGET), MemoryModel.SC, 1, GLOBALS, CYCLES);
        return new Rounds.Drawn(round, population, false);
    }
}
