package io.tricolour.hunt.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.Geometry;
import io.tricolour.explorer.internal.variation.Chance;
import io.tricolour.explorer.internal.variation.OptionValues;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Draws each round's threads, heap, options and objects. */
final class Rounds {
    private static final int MOST_THREADS = 4;
    private static final int LARGEST_BUDGET = 8192;
    private static final int LARGEST_HEAP = Geometry.MOST_HEAP_WORDS / 2;
    private static final int LARGEST_EDGE = 600;
    private static final int TRIES_AT_A_VALUE = 3;

    /** @param isSample whether it may be dropped when its checks take more work than one round among many is worth */
    record Drawn(Round round, Population population, boolean isSample) {}

    private final CollectorType collector;
    private final Map<String, String> pinned;
    private final OptionValues values;

    /** The {@code pinned} options are the user's, and the same in every round. */
    Rounds(CollectorType collector, Map<String, String> pinned) {
        this.collector = collector;
        this.pinned = pinned;
        this.values = new OptionValues(collector);
    }

    /**
     * With so many times the usual room.
     *
     * @throws BadInputException if no heap suits the user's options
     */
    Drawn draw(Chance chance, int room) {
        while (true) {
            Population population = Population.draw(chance);
            try {
                return draw(population, room, chance);
            } catch (BadInputException refused) {
                // A collector need not take the heap of every theme.
                if (population.theme() == null) {
                    throw refused;
                }
            }
        }
    }

    private Drawn draw(Population population, int room, Chance chance) {
        Round round = sized(population, room, chance);
        Theme theme = population.theme();
        if (theme != null) {
            // The table has the last global.
            Round withTable = round.withCounts(round.threads(), round.globals() + 1, round.cycles());
            round = fitted(theme.suited(withTable, room * population.liveWords()));
        }
        round = varied(round, isWide(population), chance);
        if (population.isCrowd() || theme != null || !chance.oneIn(3)) {
            return new Drawn(round, population, true);
        }
        int words = edge(round, chance);
        Round roomier = round.with(round.geometry().withHeap(round.geometry().heapWords() + 16 * words));
        return new Drawn(
                roomier.isAccepted() ? roomier : round, population.with(Population.Shape.ofWords(words, chance)), true);
    }

    /** The collector's sizing for a check, its sizing for a run, or its defaults. */
    private Round sized(Population population, int room, Chance chance) {
        int threads = chance.between(1, Math.min(MOST_THREADS, collector.maxMutators()));
        boolean large = population.theme() instanceof SizeTheme;
        boolean forCheck = !large && chance.oneIn(3);
        Demand demand = population.demand(threads, room, !isWide(population) && (!forCheck || chance.oneIn(2)));
        Sizing sizing = forCheck ? collector.sizeForCheck(demand) : collector.sizeForRun(demand);
        long heapWords = (long) room * (population.liveWords() + 32 * threads) * chance.between(4, 16);
        if (forCheck ? population.rarities().isEmpty() : chance.oneIn(400)) {
            heapWords = sizing.heapWords();
        } else if (forCheck) {
            heapWords += sizing.heapWords();
        }
        int budget = population.isCrowd()
                ? chance.between(1, 8) * chance.anyMagnitude(LARGEST_BUDGET / 8) + 16
                : chance.oneIn(3) ? 1 : chance.anyMagnitude(chance.oneIn(3) ? LARGEST_BUDGET : 32);
        return fitted(new Round(
                collector,
                forCheck || chance.oneIn(2) ? sizing.optionsWith(pinned) : pinned,
                new Geometry((int) Math.max(1, Math.min(heapWords, LARGEST_HEAP)), chance.between(3, 6), budget),
                chance.oneIn(4) ? MemoryModel.ARM : MemoryModel.SC,
                threads,
                chance.between(1, 3),
                population.isCrowd() ? 2 : chance.between(2, 12)));
    }

    /** Whether an object has so many fields that the smallest steps would take too long. */
    private static boolean isWide(Population population) {
        return population.isCrowd()
                || (population.theme() != null && population.theme().table().largestWords() >= Population.CROWD);
    }

    private Round varied(Round sized, boolean crowd, Chance chance) {
        Round round = sized;
        for (Option option : collector.options()) {
            int tries = pinned.containsKey(option.name()) || !chance.oneIn(crowd ? 2 : 3) ? 0 : TRIES_AT_A_VALUE;
            for (; tries > 0; tries--) {
                String value = values.draw(option, round.geometry().heapWords(), crowd && !chance.oneIn(4), chance);
                if (value == null) {
                    break;
                }
                Map<String, String> options = new TreeMap<>(round.options());
                options.put(option.name(), value);
                if (round.withOptions(options).isAccepted()) {
                    round = round.withOptions(options);
                    break;
                }
            }
        }
        return round;
    }

    /** On a larger heap, if the options need one. */
    private Round fitted(Round round) {
        Round larger = round;
        while (!larger.isAccepted()) {
            int heapWords = larger.geometry().heapWords();
            if (heapWords >= LARGEST_HEAP) {
                Machine.plan(larger.spec());
            }
            larger = larger.with(larger.geometry().withHeap(Math.min(LARGEST_HEAP, 4 * heapWords)));
        }
        return larger;
    }

    /** A size next to a part or a multiple of a power of two, or of an option that may be a block's size. */
    private static int edge(Round round, Chance chance) {
        int unit = 8 << chance.below(4);
        for (String value : new TreeMap<>(round.options()).values()) {
            if (value.matches("\\d{2,4}") && !chance.oneIn(3)) {
                unit = Integer.parseInt(value) / Long.BYTES;
            }
        }
        int quarters = chance.among(List.of(1, 2, 4, 4, 4, 8, 12));
        return Math.max(1, Math.min(LARGEST_EDGE, unit * quarters / 4 + chance.between(-1, 1)));
    }
}
