package io.tricolour.hunt.internal;

import io.tricolour.explorer.internal.variation.Chance;
import java.util.Arrays;
import java.util.List;

/**
 * Hundreds of cycles over a few long-lived objects. Each is left alone between two writes, often for about a power of two
 * of cycles, after which a stamp or an age that has wrapped round looks current.
 */
final class AgeTheme implements Theme {
    private static final List<Integer> CYCLES = List.of(80, 160, 300, 300, 560, 560, 1100);
    private static final int MOST_STATEMENTS = 13_000;

    private final Chance chance;
    private final int cycles;
    private final int[] dueAt;
    private final int[] renewals;
    private final int[] requests;
    /** At 1 the threads do nothing else, so that a failure shrinks well. */
    private final int oddsOfActing;

    private int lastRequestAt = -1;

    AgeTheme(Chance chance) {
        this.chance = chance;
        this.cycles = chance.among(CYCLES);
        this.dueAt = new int[chance.anyMagnitude(8) * chance.between(1, 8)];
        this.renewals = chance.mix(new int[] {4, 2, 1});
        this.requests = chance.mix(new int[] {2, 1, 2, 1});
        this.oddsOfActing = chance.oneIn(2) ? 1 : chance.between(2, 4);
        Arrays.setAll(dueAt, entry -> chance.anyMagnitude(16));
    }

    @Override
    public Table table() {
        return Table.of(dueAt.length);
    }

    /** Cycles that the threads ask for may be minor ones. Those that the workers begin unasked run beside the threads. */
    @Override
    public Round suited(Round round, int liveWords) {
        return round.withCounts(round.threads(), round.globals(), chance.oneIn(2) ? cycles : 1)
                .withBudgetOfAtLeast(liveWords / 8);
    }

    @Override
    public int statements() {
        return MOST_STATEMENTS;
    }

    @Override
    public int cycles() {
        return cycles;
    }

    @Override
    public void plan(Script script, int cyclesEnded) {
        if (!chance.oneIn(oddsOfActing)) {
            return;
        }
        for (int entry = 0; entry < dueAt.length; entry++) {
            if (dueAt[entry] <= cyclesEnded) {
                dueAt[entry] = cyclesEnded + gap();
                script.takeTable();
                script.readBack(entry);
                script.renew(entry, Script.RENEWALS.get(chance.weighted(renewals)));
                script.letGo();
                return;
            }
        }
        // A bare request does not wait, and under some collectors begins nothing.
        int request = lastRequestAt == cyclesEnded ? 1 : chance.weighted(requests);
        lastRequestAt = cyclesEnded;
        script.collect(Mix.REQUESTS.get(request));
    }

    private int gap() {
        int longest = cycles - cycles / 16;
        return chance.oneIn(3)
                ? chance.between(1, longest)
                : (Integer.highestOneBit(longest) >> chance.below(4)) + chance.among(List.of(-2, -1, -1, 0, 0, 1));
    }
}
