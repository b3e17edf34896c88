package io.tricolour.stress.internal.explorer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.LongStream;

/**
 * The states in which no mutator can get on by itself, and the steps between them. One from which no other kind of state
 * can be reached is a deadlock, whether the actors stand still there or go round in circles.
 */
final class Stalls {
    private final Numbering placings = new Numbering();
    private final Numbering states = new Numbering();
    private final BitSet stalled = new BitSet();
    private long[] edges = new long[64];
    private int edgeCount;

    /** Adds a stalled state, and returns its number. */
    int add(int memory, long placing) {
        int state = number(memory, placing);
        stalled.set(state);
        return state;
    }

    void addStep(int from, int memory, long placing) {
        if (edgeCount == edges.length) {
            edges = Arrays.copyOf(edges, edgeCount + edgeCount / 2);
        }
        edges[edgeCount++] = Pair.of(number(memory, placing), from);
    }

    /** Forgets the states that have a way out, once all steps are known, and says whether any are left. */
    boolean keepDeadlocks() {
        Arrays.sort(edges, 0, edgeCount);
        int[] queue = new int[states.size()];
        int end = 0;
        for (int state = stalled.nextClearBit(0); state < states.size(); state = stalled.nextClearBit(state + 1)) {
            queue[end++] = state;
        }
        int[] firstEdge = new int[states.size()];
        for (int edge = edgeCount - 1; edge >= 0; edge--) {
            firstEdge[Pair.first(edges[edge])] = edge;
        }
        for (int next = 0; next < end; next++) {
            int state = queue[next];
            for (int edge = firstEdge[state]; edge < edgeCount && Pair.first(edges[edge]) == state; edge++) {
                int before = Pair.second(edges[edge]);
                if (stalled.get(before)) {
                    stalled.clear(before);
                    queue[end++] = before;
                }
            }
        }
        return !stalled.isEmpty();
    }

    boolean contains(int memory, long placing) {
        int known = placings.find(placing);
        int state = known == Numbering.NONE ? known : states.find(Pair.of(memory, known));
        return state != Numbering.NONE && stalled.get(state);
    }

    /** The placing of each stalled state. */
    LongStream placings() {
        return stalled.stream().mapToLong(state -> placings.key(Pair.second(states.key(state))));
    }

    private int number(int memory, long placing) {
        return states.number(Pair.of(memory, placings.number(placing)));
    }
}
