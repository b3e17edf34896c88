package io.tricolour.baselines.internal.refcount;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * Covers the moment between reading a reference and counting it, in which another thread may drop the last count and
 * free the object. The reader first announces the object in a word of its own. Whoever finds a dead object announced
 * does not wait: it leaves the freeing to that reader. Wait-free.
 */
final class Hazards {
    private static final long HANDED_OVER = 1L << Integer.SIZE;

    private final Memory memory;
    private final int firstWord;
    private final int spacing;
    private final int mutators;

    Hazards(Environment environment) {
        this.memory = environment.memory();
        this.spacing = environment.spacing();
        this.mutators = environment.roots().mutators();
        this.firstWord = environment.reserve("hazard", mutators * spacing);
    }

    /** Protects the object only if the reader then finds the reference still in place. */
    void announce(int reader, int object) {
        memory.storeVolatile(wordOf(reader), object);
    }

    /** Returns whether the announced object has died, and is now this reader's to free. */
    boolean withdraw(int reader) {
        return memory.getAndSet(wordOf(reader), 0) >= HANDED_OVER;
    }

    /** Leaves a dead object to another mutator that has announced it, and says whether there was one. */
    boolean handOver(int self, int object) {
        for (int reader = 0; reader < mutators; reader++) {
            if (reader != self
                    && memory.loadVolatile(wordOf(reader)) == object
                    && memory.compareAndSet(wordOf(reader), object, object | HANDED_OVER)) {
                return true;
            }
        }
        return false;
    }

    /** The words that {@link #handOver} reads when it finds nobody. */
    int others() {
        return mutators - 1;
    }

    private int wordOf(int reader) {
        return firstWord + reader * spacing;
    }
}
