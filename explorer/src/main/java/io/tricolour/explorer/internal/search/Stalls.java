package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Pair;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The states in which no mutator can get on by itself, and the steps between them. One from which no other kind of state
 * can be reached is a deadlock, whether the actors stand still there or go round in circles.
 */
final class Stalls {
    private final Numbering controls = new Numbering();
    private final Numbering states = new Numbering();
    private final BitSet stalled = new BitSet();
    private long[] edges = new long[64];
    private int edgeCount;

    /** Adds a stalled state, and returns its number. */
    int add(int memory, long control) {
        int state = number(memory, control);
        stalled.set(state);
        return state;
    }

    void addStep(int from, int memory, long control) {
        if (edgeCount == edges.length) {
            edges = Arrays.copyOf(edges, edgeCount + edgeCount / 2);
        }
        edges[edgeCount++] = Pair.of(number(memory, control), from);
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

    boolean contains(int memory, long control) {
        int known = controls.find(control);
        int state = known == Numbering.NONE ? known : states.find(Pair.of(memory, known));
        return state != Numbering.NONE && stalled.get(state);
    }

    /** What the goal finds in the first stalled state in which it finds anything. */
    @Nullable
    Failure first(ShortestSchedule.Goal goal) {
        return stalled.stream()
                .mapToLong(states::key)
                .mapToObj(key -> goal.at(Pair.first(key), controls.key(Pair.second(key))))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The control state of each stalled state. */
    LongStream controls() {
        return stalled.stream().mapToLong(state -> controls.key(Pair.second(states.key(state))));
    }

    private int number(int memory, long control) {
        return states.number(Pair.of(memory, controls.number(control)));
    }
}
