package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Demand;

/**
 * The size of the programs that a search covers all of. Objects have one reference field, and there is one global.
 *
 * @param objects how many objects the heap is sized for
 * @param operations how many operations each mutator performs at most, or {@link #UNBOUNDED}
 * @param cycles how many cycles the collector begins at most, or {@link #UNBOUNDED}
 * @param weak whether the operations include {@code weak} and {@code get}
 */
public record AnyProgram(int objects, int mutators, int locals, int operations, int cycles, boolean weak) {
    public static final int UNBOUNDED = -1;

    static final int OBJECT_WORDS = 2;

    public AnyProgram {
        HeapSpec.requireRange("objects", objects, 1, 64);
        HeapSpec.requireRange("mutators", mutators, 1, 4);
        HeapSpec.requireRange("locals", locals, 1, 8);
        if (operations != UNBOUNDED) {
            HeapSpec.requireRange("operations", operations, 1, Integer.MAX_VALUE);
        }
        if (cycles != UNBOUNDED) {
            HeapSpec.requireRange("cycles", cycles, 0, Integer.MAX_VALUE);
        }
    }

    /** Without weak references. */
    public AnyProgram(int objects, int mutators, int locals, int operations, int cycles) {
        this(objects, mutators, locals, operations, cycles, false);
    }

    /** The same programs, under other bounds. */
    public AnyProgram within(int mostOperations, int mostCycles) {
        return new AnyProgram(objects, mutators, locals, mostOperations, mostCycles, weak);
    }

    public Demand demand() {
        int largest = weak ? WeakList.WORDS : OBJECT_WORDS;
        long words = (long) objects * largest;
        return new Demand(objects, words, words, largest, mutators);
    }
}
