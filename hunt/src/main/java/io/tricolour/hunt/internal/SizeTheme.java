package io.tricolour.hunt.internal;

import io.tricolour.core.spi.Header;
import io.tricolour.explorer.internal.program.Geometry;
import io.tricolour.explorer.internal.variation.Chance;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A heap of megabytes. Ballast fills it to just short of a power of two, so that a long array or the small objects lie
 * across that boundary, and the threads write the array's fields next to whichever boundaries it has come to span.
 */
record SizeTheme(Chance chance, Table table) implements Theme {
    /** In words: 256 KB to 8 MB, and most often the 2 MB of a huge page. */
    private static final List<Integer> BOUNDARIES = List.of(15, 16, 17, 17, 18, 18, 18, 18, 19, 19, 20);

    private static final int STATEMENTS = 400;

    static SizeTheme draw(Chance chance) {
        int boundary = 1 << chance.among(BOUNDARIES);
        // At or just past a power of two, where a count that is kept in too few bits wraps.
        int power = Table.LONGEST >> (chance.oneIn(8) ? 0 : chance.between(1, 6));
        int slabFields = Math.min(Table.LONGEST, power + chance.between(-1, 2));
        int entries = chance.between(4, 32);
        int shortfall = chance.oneIn(3)
                ? slabFields + chance.between(entries, 4 * entries)
                : chance.between(slabFields / 8, slabFields);
        return new SizeTheme(chance, new Table(Math.max(2, boundary - shortfall), 1, slabFields, entries));
    }

    @Override
    public Round suited(Round round, int liveWords) {
        int heapWords = (int) Math.min(Geometry.MOST_HEAP_WORDS, (long) liveWords * chance.between(3, 6));
        return round.with(round.geometry()
                        .withHeap(chance.oneIn(2) ? heapWords : 2 * Integer.highestOneBit(heapWords - 1)))
                .withCounts(round.threads(), round.globals(), 2)
                .withBudgetOfAtLeast(table.slabFields() / 4);
    }

    @Override
    public int statements() {
        return STATEMENTS;
    }

    @Override
    public void plan(Script script, int cyclesEnded) {
        if (chance.oneIn(4)) {
            return;
        }
        script.takeTable();
        switch (chance.below(12)) {
            case 0 -> script.putNew(table.fieldOfSlab(0), table.slab());
            case 1 -> {
                int number = chance.below(table.ballastObjects());
                script.readEnds(number, table.ballast(number));
                script.putNew(number, table.ballast(number));
            }
            case 2, 3, 4 -> {
                script.readBack(chance.below(table.entries()));
                Script.Renewal how = chance.among(Script.RENEWALS);
                IntStream.range(0, table.entries())
                        .filter(entry -> chance.oneIn(4))
                        .forEach(entry -> script.renew(entry, how));
            }
            default -> {
                int edge = fieldAtABoundary(script);
                for (int writes = chance.between(1, 3); writes > 0; writes--) {
                    script.writeSlab(0, near(edge), near(edge));
                }
            }
        }
        script.letGo();
        if (chance.oneIn(3)) {
            script.collect(chance.among(Mix.REQUESTS));
        }
    }

    /** Mostly the field whose address, or place in the heap or in the slab, is a multiple of the greatest power of two. */
    private int fieldAtABoundary(Script script) {
        int firstField = Header.field(script.addressOf(0), 0);
        int first = Math.max(
                0,
                chance.among(List.of(firstField, firstField - script.heapBase(), firstField - script.heapBase(), 0)));
        int last = first + table.slabFields() - 1;
        int unit = Integer.highestOneBit(first ^ last) >> (chance.oneIn(4) ? chance.below(8) : 0);
        return (last & -unit) - first;
    }

    private int near(int field) {
        int distance = chance.anyMagnitude(chance.oneIn(4) ? 64 : 2);
        return Math.floorMod(chance.oneIn(2) ? field - distance : field + distance - 1, table.slabFields());
    }
}
