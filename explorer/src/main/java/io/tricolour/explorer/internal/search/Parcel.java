package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.storage.ControlCodes;
import io.tricolour.explorer.internal.storage.Memories;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Pair;
import io.tricolour.explorer.internal.storage.Writes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * What the visits to some memories have led to, until it is filed. Telling whether a state is new is a chain of cache
 * misses, and with many states at hand the processor waits for many chains at once.
 */
final class Parcel {
    private static final int RECENT_TARGETS = 128;

    /** The states that could not be expanded under the seal, as pairs of a memory and a code. */
    final LongArrayList leftovers = new LongArrayList();

    /** How many new states the visits have added to their own memories. */
    int newStates;

    /** The states expanded under the seal, less the cost of the tries in vain. */
    int profit;

    // A target is the memory that some writes make of a visited one.
    private int[] sources = new int[16];
    private Writes[] writes = new Writes[16];
    private long[] keys = new long[16];
    private int[] memories = new int[16];
    private int targets;
    private final int[] recentTargets = new int[RECENT_TARGETS];

    private int[] targetOf = new int[16];
    private long[] controls = new long[16];
    private int[] codes = new int[16];
    private int size;

    // Each step from a stalled state: that state, and the index of the successor or NONE.
    private final LongArrayList stalledStates = new LongArrayList();
    private final IntArrayList stalledSteps = new IntArrayList();

    int size() {
        return size;
    }

    /** Adds the state that these writes make of the loaded memory, and returns its index. */
    int add(Memories loaded, Writes changes, long control) {
        if (size == controls.length) {
            targetOf = Arrays.copyOf(targetOf, 2 * size);
            controls = Arrays.copyOf(controls, 2 * size);
            codes = new int[2 * size];
        }
        targetOf[size] = target(loaded, changes);
        controls[size] = control;
        return size++;
    }

    void addStall(long state, int successor) {
        stalledStates.add(state);
        stalledSteps.add(successor);
    }

    @SuppressWarnings("ReferenceEquality") // Equal writes that are two objects only cost one more look-up.
    private int target(Memories loaded, Writes changes) {
        int slot = changes.hashCode() & (RECENT_TARGETS - 1);
        int recent = recentTargets[slot];
        if (recent < targets && writes[recent] == changes && sources[recent] == loaded.current()) {
            return recent;
        }
        if (targets == keys.length) {
            sources = Arrays.copyOf(sources, 2 * targets);
            writes = Arrays.copyOf(writes, 2 * targets);
            keys = Arrays.copyOf(keys, 2 * targets);
            memories = new int[2 * targets];
        }
        sources[targets] = loaded.current();
        writes[targets] = changes;
        keys[targets] = loaded.keyAfter(changes);
        recentTargets[slot] = targets;
        return targets++;
    }

    /** After the last visit, finds the numbers that there are already. */
    void lookUp(StateSpace space) {
        space.learner.memories.byKey().findAll(keys, memories, targets);
        space.codes.findAll(controls, codes, size);
    }

    /** Gives out the other numbers, and passes on the stalls. It loads memories only if it was filled under the seal. */
    void complete(StateSpace space, Stalls stalls) {
        Memories all = space.learner.memories;
        for (int i = 0; i < targets; i++) {
            if (keys[i] < 0) {
                space.learner.loadMemory(sources[i]);
                memories[i] = all.after(writes[i]);
            } else if (memories[i] == Numbering.NONE) {
                memories[i] = all.byKey().number(keys[i]);
            }
        }
        for (int i = 0; i < size; i++) {
            if (codes[i] == ControlCodes.NONE) {
                codes[i] = space.codes.code(controls[i]);
            }
        }
        for (int i = 0; i < stalledStates.size(); i++) {
            long from = stalledStates.getLong(i);
            int step = stalledSteps.getInt(i);
            stalls.addStep(from, step == Numbering.NONE ? from : Pair.of(memories[targetOf[step]], codes[step]));
        }
    }

    int targets() {
        return targets;
    }

    int memory(int target) {
        return memories[target];
    }

    int targetOf(int successor) {
        return targetOf[successor];
    }

    int code(int successor) {
        return codes[successor];
    }

    /** Forgets the successors. */
    void clear() {
        targets = 0;
        size = 0;
        newStates = 0;
        profit = 0;
        stalledStates.clear();
        stalledSteps.clear();
    }
}
