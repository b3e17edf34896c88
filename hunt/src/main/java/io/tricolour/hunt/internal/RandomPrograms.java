package io.tricolour.hunt.internal;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.Geometry;
import io.tricolour.explorer.internal.variation.Chance;
import io.tricolour.support.internal.watch.Watchdog;
import java.util.Map;

/** The hunt's programs as a conformance check: one thread, in a tight heap, under the options of an ordinary run. */
public final class RandomPrograms {
    private static final int SMALLEST_HEAP_WORDS = 1 << 15;
    // Room for semispaces, fixed areas, rounding and floating garbage.
    private static final int HEAP_FOR_LIVE = 8;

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
            Chance chance = new Chance(seed, 0);
            Population population = Population.upTo(objects, largestPart, chance);
            Round round = new Round(
                    collector,
                    collector.sizeForRun(population.demand(1, true)).optionsWith(options),
                    new Geometry(Math.max(SMALLEST_HEAP_WORDS, HEAP_FOR_LIVE * population.liveWords()), 6, 512),
                    MemoryModel.SC,
                    1,
                    3,
                    24);
            Simulation run = run(round, population, chance);
            // A collector may leak, or round every object up to the largest.
            if (run.ending() == Simulation.Ending.FULL) {
                run = run(round.with(round.geometry().withHeap(Geometry.MOST_HEAP_WORDS)), population, chance);
            }
            if (run.ending() != Simulation.Ending.WHOLE) {
                throw new AssertionError("seed " + seed + ": " + run.describeEnding());
            }
        }
    }

    private static Simulation run(Round round, Population population, Chance chance) {
        Watchdog.beat();
        return new RandomRun(new Rounds.Drawn(round, population), chance, false).run();
    }
}
