package io.tricolour.hunt.internal;

import io.tricolour.core.spi.Demand;
import io.tricolour.explorer.internal.variation.Chance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one round.
 *
 * @param shapes what most allocations choose from
 * @param rarities larger shapes, of which a few are allocated
 * @param objects about how many are reachable at a time
 * @param theme has more objects, in its table
 */
record Population(
        List<Shape> shapes,
        List<Shape> rarities,
        int objects,
        @Nullable Theme theme) {
    /** More than a marker's stack of 1,024 holds. */
    static final int CROWD = 1100;

    private static final int LONGEST_ARRAY = 700;
    private static final int RARITIES_ALIVE = 3;

    record Shape(int fields, int dataWords) {
        int words() {
            return 1 + fields + dataWords;
        }

        /** One of this size, with mostly fields or mostly data. */
        static Shape ofWords(int words, Chance chance) {
            int few = Math.min(words - 1, chance.below(4));
            return chance.oneIn(2) ? new Shape(few, words - 1 - few) : new Shape(words - 1 - few, few);
        }
    }

    /** The verifier's cost grows with what is reachable, so large rounds are few. */
    static Population draw(Chance chance) {
        Theme theme = Theme.draw(chance);
        int objects = theme != null
                ? chance.between(2, 5)
                : chance.oneIn(120)
                        ? CROWD + chance.below(CROWD / 4)
                        : chance.oneIn(60) ? chance.between(60, 200) : chance.between(3, 16);
        List<Shape> shapes = new ArrayList<>(List.of(new Shape(chance.between(1, 3), chance.between(1, 2))));
        for (int more = chance.below(4); more > 0; more--) {
            shapes.add(new Shape(chance.anyMagnitude(7) - 1, chance.anyMagnitude(5) - 1));
        }
        List<Shape> rarities = new ArrayList<>();
        if (objects >= CROWD || (theme == null && chance.oneIn(8))) {
            rarities.add(new Shape(objects >= CROWD ? objects : chance.anyMagnitude(LONGEST_ARRAY), 1));
        }
        return new Population(shapes, rarities, objects, theme);
    }

    /** Of a few shapes, with up to so many fields and as many data words. */
    static Population upTo(int objects, int largestPart, Chance chance) {
        List<Shape> shapes = new ArrayList<>(List.of(new Shape(2, 2)));
        while (shapes.size() < 4) {
            shapes.add(new Shape(chance.below(largestPart + 1), chance.below(largestPart + 1)));
        }
        return new Population(shapes, List.of(), objects, null);
    }

    Population with(Shape rarity) {
        List<Shape> more = new ArrayList<>(rarities);
        more.add(rarity);
        return new Population(shapes, more, objects, theme);
    }

    boolean isCrowd() {
        return objects >= CROWD;
    }

    /** About the most that is reachable at a time. */
    int liveWords() {
        return objects * largest(shapes)
                + (isCrowd() ? 1 : RARITIES_ALIVE) * largest(rarities)
                + (theme == null ? 0 : theme.table().words());
    }

    /** A collector that is not told of the rarities sizes its blocks for the rest, which makes them large objects. */
    Demand demand(int threads, int room, boolean withRarities) {
        int largest = Math.max(largest(shapes), withRarities ? largest(rarities) : 0);
        long count = objects + 2L * threads;
        if (theme != null) {
            count += theme.table().objects();
            largest = Math.max(largest, withRarities ? theme.table().largestWords() : 0);
        }
        return new Demand(room * count, 8L * room * liveWords(), (long) room * liveWords(), largest, threads);
    }

    private static int largest(List<Shape> among) {
        int words = 0;
        for (Shape shape : among) {
            words = Math.max(words, shape.words());
        }
        return words;
    }
}
