package io.tricolour.stress.internal.explorer;

/**
 * Adds the states that steps from the loaded memory reach in other memories, a batch at a time. Finding the memory and
 * then the state are chains of cache misses, and in a batch the processor waits for many chains at once.
 */
final class Successors {
    private static final int BATCH = 256;

    private final Memories memories;
    private final StateSet states;
    private final Budget budget;

    // The different writes in the batch, and the memory that each leads to.
    private final Writes[] writes = new Writes[BATCH];
    private final int[] ends = new int[BATCH];
    private int writesCount;

    private final int[] writesIndices = new int[BATCH];
    private final int[] codes = new int[BATCH];
    private final int[] peeks = new int[BATCH];
    private int size;

    Successors(Memories memories, StateSet states, Budget budget) {
        this.memories = memories;
        this.states = states;
        this.budget = budget;
    }

    @SuppressWarnings("ReferenceEquality") // Equal writes that are two objects only cost a look-up more.
    void add(Writes changes, int code) {
        if (changes.indexInBatch >= writesCount || writes[changes.indexInBatch] != changes) {
            changes.indexInBatch = writesCount;
            writes[writesCount++] = changes;
        }
        writesIndices[size] = changes.indexInBatch;
        codes[size++] = code;
        if (size == BATCH) {
            flush();
        }
    }

    /** Call before another memory is loaded. */
    void flush() {
        memories.afterEach(writes, ends, writesCount);
        for (int i = 0; i < size; i++) {
            peeks[i] = states.peek(ends[writesIndices[i]], codes[i]);
        }
        for (int i = 0; i < size; i++) {
            if (peeks[i] != codes[i] && states.add(ends[writesIndices[i]], codes[i], true)) {
                budget.addState();
            }
        }
        writesCount = 0;
        size = 0;
    }
}
