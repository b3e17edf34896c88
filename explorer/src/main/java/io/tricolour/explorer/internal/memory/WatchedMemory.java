package io.tricolour.explorer.internal.memory;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.ForwardingMemory;

/** The verifier's memory, which notes the bits that it reads. */
public final class WatchedMemory extends ForwardingMemory {
    private final Footprint.Builder reads;

    public WatchedMemory(long[] words, Footprint.Builder reads) {
        super(new ArrayMemory(words));
        this.reads = reads;
    }

    @Override
    protected void beforeAccess(int address, int count, boolean write) {
        if (write) {
            throw new IllegalStateException("the inspector wrote to word " + address + ", but may only read");
        }
        for (int i = 0; i < count; i++) {
            reads.add(address + i, Footprint.observing(-1));
        }
    }

    @Override
    public long loadBits(int address, long mask) {
        reads.add(address, Footprint.observing(mask));
        return target.loadBits(address, mask);
    }
}
