package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.storage.ControlCodes;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Pair;
import it.unimi.dsi.fastutil.longs.LongArrayList;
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
    private static final int BATCH = 1024;

    private final ControlCodes codes;
    private final Numbering states = new Numbering();
    private final BitSet stalled = new BitSet();
    private final LongArrayList edges = new LongArrayList();

    // The two ends of each step that is still to be numbered.
    private final long[] batch = new long[BATCH];
    private final int[] numbers = new int[BATCH];
    private int size;

    Stalls(ControlCodes codes) {
        this.codes = codes;
    }

    /** Adds a stalled state and a step from it, which may lead to itself. Each is a pair of a memory and a code. */
    void addStep(long from, long to) {
        batch[size++] = from;
        batch[size++] = to;
        if (size == BATCH) {
            numberBatch();
        }
    }

    private void numberBatch() {
        states.findAll(batch, numbers, size);
        for (int i = 0; i < size; i += 2) {
            int from = number(i);
            stalled.set(from);
            edges.add(Pair.of(number(i + 1), from));
        }
        size = 0;
    }

    private int number(int index) {
        return numbers[index] != Numbering.NONE ? numbers[index] : states.number(batch[index]);
    }

    /** Forgets the states that have a way out, once all steps are known, and says whether any are left. */
    boolean keepDeadlocks() {
        numberBatch();
        int[] queue = new int[states.size()];
        int end = 0;
        for (int state = stalled.nextClearBit(0); state < states.size(); state = stalled.nextClearBit(state + 1)) {
            queue[end++] = state;
        }
        // The edges into each state, as a linked list.
        int[] firstEdge = new int[states.size()];
        Arrays.fill(firstEdge, Numbering.NONE);
        int[] nextEdge = new int[edges.size()];
        for (int edge = 0; edge < nextEdge.length; edge++) {
            int to = Pair.first(edges.getLong(edge));
            nextEdge[edge] = firstEdge[to];
            firstEdge[to] = edge;
        }
        for (int next = 0; next < end; next++) {
            for (int edge = firstEdge[queue[next]]; edge != Numbering.NONE; edge = nextEdge[edge]) {
                int before = Pair.second(edges.getLong(edge));
                if (stalled.get(before)) {
                    stalled.clear(before);
                    queue[end++] = before;
                }
            }
        }
        return !stalled.isEmpty();
    }

    boolean contains(int memory, long control) {
        int state = states.find(Pair.of(memory, codes.find(control)));
        return state != Numbering.NONE && stalled.get(state);
    }

    /** What the goal finds in the first stalled state in which it finds anything. */
    @Nullable
    Failure first(ShortestSchedule.Goal goal) {
        return stalled.stream()
                .mapToLong(states::key)
                .mapToObj(key -> goal.at(Pair.first(key), codes.control(Pair.second(key))))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The control state of each stalled state. */
    LongStream controls() {
        return stalled.stream().mapToLong(state -> codes.control(Pair.second(states.key(state))));
    }
}
