package io.tricolour.baselines.internal.trace;

import io.tricolour.core.parts.IndexSet;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/** Marked objects whose fields are still to be scanned. What the stack cannot hold spills into a bitmap of the heap. */
public final class MarkStack {
    public static final int EMPTY = 0;

    /** The words that a push and its pop read and write. An entry that spills takes a few more. */
    static final int WORK_PER_ENTRY = 7;

    private static final int MOST_ENTRIES = 1 << 14;

    private final Memory memory;
    private final int heapBase;
    private final int capacity;
    private final int sizeWord;
    private final IndexSet spilled;

    public MarkStack(Environment environment) {
        this.memory = environment.memory();
        this.heapBase = environment.heapBase();
        this.capacity = Math.min(MOST_ENTRIES, 1 + environment.heapWords() / 32);
        this.sizeWord = environment.reserve("mark stack", 1 + capacity);
        this.spilled = new IndexSet(environment, "mark stack spill", environment.heapWords());
    }

    public void push(int object) {
        int size = (int) memory.loadPlain(sizeWord);
        if (size == capacity) {
            spilled.add(object - heapBase);
        } else {
            memory.storePlain(sizeWord + size + 1, object);
            memory.storePlain(sizeWord, size + 1);
        }
    }

    /** An object, or {@link #EMPTY}. */
    public int pop() {
        int size = (int) memory.loadPlain(sizeWord);
        if (size == 0) {
            int index = spilled.take();
            return index == IndexSet.NONE ? EMPTY : heapBase + index;
        }
        int object = (int) memory.loadPlain(sizeWord + size);
        memory.storePlain(sizeWord + size, 0);
        memory.storePlain(sizeWord, size - 1);
        return object;
    }
}
