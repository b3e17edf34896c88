package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.storage.ControlCodes;
import io.tricolour.explorer.internal.storage.Memories;
import io.tricolour.explorer.internal.storage.StateSet;
import io.tricolour.explorer.internal.storage.Writes;
import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * Takes successors in, and hands each new state out once, a memory at a time. Telling whether a state is new is a chain
 * of cache misses, so successors are filed in batches, in which the processor waits for many chains at once.
 */
final class Frontier {
    private static final int BATCH = 256;
    private static final int SAME_MEMORY = -1;

    private final Memories memories;
    private final Budget budget;
    private final StateSet states = new StateSet();
    private final ControlCodes controlCodes = new ControlCodes();

    // The states of the loaded memory that are still to be handed out.
    private int[] stack = new int[64];
    private int depth;

    // The different writes in the batch, and the memory that each leads to.
    private final Writes[] writes = new Writes[BATCH];
    private final int[] ends = new int[BATCH];
    private int writesCount;

    private final int[] writesIndices = new int[BATCH];
    private final long[] controls = new long[BATCH];
    private final int[] codes = new int[BATCH];
    private final int[] peeks = new int[BATCH];
    private int size;

    Frontier(Memories memories, Budget budget) {
        this.memories = memories;
        this.budget = budget;
    }

    /** Adds the state that these writes make of the loaded memory. */
    void add(Writes changes, long control) {
        writesIndices[size] = changes.isEmpty() ? SAME_MEMORY : indexOf(changes);
        controls[size++] = control;
        if (size == BATCH) {
            file();
        }
    }

    /** Whether the loaded memory has another state to expand. Load no other until this is false. */
    boolean hasNextHere() {
        if (depth == 0) {
            file();
        }
        return depth > 0;
    }

    long nextHere() {
        return controlCodes.control(stack[--depth]);
    }

    boolean hasNextMemory() {
        return states.hasPending();
    }

    /** The memory to load next. Round and round in order of number, since neighbours have much in common. */
    int nextMemory() {
        int memory = states.nextPending(memories.current());
        states.takePending(memory, this::push);
        return memory;
    }

    /** Has every state with such a control state handed out again. */
    void reopen(LongPredicate isStale) {
        states.reopen(code -> isStale.test(controlCodes.control(code)));
    }

    @SuppressWarnings("ReferenceEquality") // Equal writes that are two objects only cost one more look-up.
    private int indexOf(Writes changes) {
        if (changes.indexInBatch >= writesCount || writes[changes.indexInBatch] != changes) {
            changes.indexInBatch = writesCount;
            writes[writesCount++] = changes;
        }
        return changes.indexInBatch;
    }

    private void file() {
        memories.afterEach(writes, ends, writesCount);
        controlCodes.codeEach(controls, codes, size);
        for (int i = 0; i < size; i++) {
            peeks[i] = states.peek(memoryOf(i), codes[i]);
        }
        for (int i = 0; i < size; i++) {
            boolean here = writesIndices[i] == SAME_MEMORY;
            if (peeks[i] != codes[i] && states.add(memoryOf(i), codes[i], !here)) {
                budget.addState();
                if (here) {
                    push(codes[i]);
                }
            }
        }
        writesCount = 0;
        size = 0;
    }

    private int memoryOf(int successor) {
        return writesIndices[successor] == SAME_MEMORY ? memories.current() : ends[writesIndices[successor]];
    }

    private void push(int code) {
        if (depth == stack.length) {
            stack = Arrays.copyOf(stack, 2 * depth);
        }
        stack[depth++] = code;
    }
}
