package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/** Keeps all but one thread out of a sequential allocator. It is held within one step, and nobody spins for it. */
public final class Exclusion {
    private final Memory memory;
    private final int word;

    public Exclusion(Environment environment) {
        this.memory = environment.memory();
        this.word = environment.reserve("allocator busy", 1);
    }

    public boolean tryEnter() {
        return memory.compareAndSet(word, 0, 1);
    }

    public void exit() {
        memory.storeRelease(word, 0);
    }
}
