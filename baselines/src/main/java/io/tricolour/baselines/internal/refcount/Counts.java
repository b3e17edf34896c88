package io.tricolour.baselines.internal.refcount;

import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.Note;
import io.tricolour.core.spi.Memory;

/** The word before each header: how many slots, globals and fields refer to the object. Lock-free, from any thread. */
record Counts(Memory memory) {
    static final Cells CELLS = Cells.linkable(1, 1);

    private static final long ZERO = Note.of(0);
    private static final long ONE = Note.of(1);

    void setToOne(int object) {
        memory.storePlain(object - 1, ONE);
    }

    /** For a thread that has a count on the object already. */
    void increment(int object) {
        memory.getAndAdd(object - 1, ONE - ZERO);
    }

    /** False if the object is dead: a count never comes back from zero. */
    boolean tryIncrement(int object) {
        while (true) {
            long count = memory.loadVolatile(object - 1);
            if (count == ZERO) {
                return false;
            }
            if (memory.compareAndSet(object - 1, count, count + ONE - ZERO)) {
                return true;
            }
        }
    }

    /** Whether that was the last reference. */
    boolean decrement(int object) {
        return memory.getAndAdd(object - 1, ZERO - ONE) == ONE;
    }
}
