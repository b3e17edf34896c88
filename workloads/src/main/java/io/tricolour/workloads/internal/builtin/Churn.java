package io.tricolour.workloads.internal.builtin;

import static io.tricolour.workloads.internal.builtin.SelfChecking.scramble;

import io.tricolour.core.spi.Demand;
import io.tricolour.stress.workload.WorkloadThread;

/**
 * All mutators race on one graph, moving references about with every operation of the API.
 *
 * <p>A wide <em>hub</em> and a few globals hold nodes of level 0, those hold level 1, and those hold leaves. A
 * reference only ever moves between places of one level and one <em>family</em>. That bounds what is live whatever the
 * schedule, and tells a thread what it must find in any place. Cycles come from each node's link to itself or to a twin,
 * and from leaves that refer back to the hub.
 */
record Churn(int actions, int width, int largestLeafWords, int mutators, long seed) implements SelfChecking {
    // Generous averages, which a test holds against real runs.
    private static final int OBJECTS_FOR_AN_OPERATION = 2;
    private static final int WORDS_FOR_AN_OPERATION = 14;
    private static final int LIVE_WORDS_FOR_A_PLACE = 100;
    private static final int PLACES_FOR_A_MUTATOR = 6;

    @Override
    public Demand demand() {
        int largest = Math.max(largestLeafWords, width + 2);
        long places = width + ChurnNodes.FAMILIES + (long) PLACES_FOR_A_MUTATOR * mutators;
        long largeShare = 1L + largestLeafWords / ChurnNodes.LEAVES_FOR_A_LARGE_ONE;
        long fixedWords = (4L + mutators) * largest;
        return new Demand(
                (long) actions * OBJECTS_FOR_AN_OPERATION + 2L * mutators,
                fixedWords + actions * (WORDS_FOR_AN_OPERATION + largeShare),
                fixedWords + places * (LIVE_WORDS_FOR_A_PLACE + 4 * largeShare),
                largest,
                mutators);
    }

    @Override
    public int slots() {
        return ChurnThread.SLOTS;
    }

    @Override
    public int globals() {
        return ChurnThread.FIRST_LEDGER_GLOBAL + mutators;
    }

    @Override
    public long operations() {
        return actions;
    }

    @Override
    public long runChecked(WorkloadThread thread) {
        int share = actions / mutators + (thread.index() < actions % mutators ? 1 : 0);
        ChurnNodes nodes = new ChurnNodes(thread.index(), largestLeafWords, seed);
        return new ChurnThread(thread, nodes, width, scramble(scramble(seed) + thread.index())).run(share);
    }
}
