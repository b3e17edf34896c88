package io.tricolour.core.internal.machine;

import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Memory;

/** Counts the words read and written, for one thread. An atomic update is one access, and a copied word is two. */
public class CountingMemory extends ForwardingMemory {
    private long accesses;

    public CountingMemory(Memory target) {
        super(target);
    }

    public long accesses() {
        return accesses;
    }

    @Override
    protected void beforeAccess(int address, int count, boolean write) {
        accesses += count;
    }
}
