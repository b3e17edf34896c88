package io.tricolour.workloads.internal.dump;

import static io.tricolour.workloads.internal.builtin.SelfChecking.expect;

import io.tricolour.core.Mutator;

/** An object's first and last data word say which object of the graph it is, and how often that has been replaced. */
final class Stamps {
    private static final int MARK_SHIFT = 48;
    private static final long MARK = 0xD0B7;

    private Stamps() {}

    static boolean isStamp(long word) {
        return word >>> MARK_SHIFT == MARK;
    }

    /** Puts a new object in the slot, with all its fields null. */
    static void allocate(Mutator mutator, int into, HeapGraph graph, int object, char version) {
        int dataWords = graph.dataWords(object);
        mutator.allocate(into, graph.fields(object), dataWords);
        mutator.writeData(into, 0, stamp(object, version));
        if (dataWords > 1) {
            mutator.writeData(into, dataWords - 1, stamp(object, version));
        }
    }

    /** Checks that the slot holds this version of the object, and returns what it read. */
    static long check(Mutator mutator, int slot, HeapGraph graph, int object, char version) {
        return expect(
                "the last word of an object",
                stamp(object, version),
                mutator.readData(slot, graph.dataWords(object) - 1));
    }

    /** Checks that the slot holds any version of the object, or null for 0. */
    static long checkTarget(Mutator mutator, int slot, int object) {
        return expect(
                "the number of a field's target", object, mutator.isNull(slot) ? 0 : (int) mutator.readData(slot, 0));
    }

    private static long stamp(int object, char version) {
        return MARK << MARK_SHIFT | (long) version << Integer.SIZE | object;
    }
}
