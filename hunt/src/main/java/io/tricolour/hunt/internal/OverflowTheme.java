package io.tricolour.hunt.internal;

import io.tricolour.explorer.internal.program.Geometry;
import io.tricolour.explorer.internal.variation.Chance;
import java.util.stream.IntStream;

/**
 * A wide table in a tight heap, in which runs of entries are renewed at once, mostly just before a cycle of some kind. So
 * mark stacks, barrier buffers and remembered sets overflow, with objects of mixed ages in them.
 */
final class OverflowTheme implements Theme {
    private static final int STATEMENTS_FOR_AN_ENTRY = 24;
    private static final int MOST_STATEMENTS = 10_000;

    private final Chance chance;
    private final Table table;
    private final int[] renewals;
    private final int[] requests;

    OverflowTheme(Chance chance) {
        this.chance = chance;
        // A capacity is a part of the heap or a power of two, and the verifier's cost grows with the square of the
        // width.
        this.table = Table.of(
                chance.oneIn(60)
                        ? Population.CROWD + chance.below(Population.CROWD / 8)
                        : chance.oneIn(10) ? (128 << chance.below(3)) + chance.between(2, 64) : chance.between(12, 80));
        this.renewals = chance.mix(new int[] {2, 2, 1});
        this.requests = chance.mix(new int[] {1, 1, 1, 2});
    }

    @Override
    public Table table() {
        return table;
    }

    @Override
    public Round suited(Round round, int liveWords) {
        Round tight = round.with(
                round.geometry().withHeap(Math.min(Geometry.MOST_HEAP_WORDS, liveWords * chance.between(5, 12) / 2)));
        return (chance.oneIn(4) ? round : tight).withBudgetOfAtLeast(table.entries() / 16);
    }

    @Override
    public int statements() {
        return Math.min(MOST_STATEMENTS, STATEMENTS_FOR_AN_ENTRY * table.entries());
    }

    @Override
    public void plan(Script script, int cyclesEnded) {
        if (chance.oneIn(2)) {
            return;
        }
        script.takeTable();
        script.readBack(chance.below(table.entries()));
        if (chance.oneIn(6)) {
            script.copyTable();
        } else {
            int count = chance.oneIn(3) ? table.entries() : chance.anyMagnitude(table.entries());
            int first = (table.entries() - count) * chance.below(3) / 2;
            Script.Renewal how = Script.RENEWALS.get(chance.weighted(renewals));
            IntStream.range(first, first + count).forEach(entry -> script.renew(entry, how));
        }
        script.letGo();
        for (int cycles = chance.below(3); cycles > 0; cycles--) {
            script.collect(Mix.REQUESTS.get(chance.weighted(requests)));
        }
    }
}
