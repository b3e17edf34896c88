package io.tricolour.explorer.internal.memory;

import io.tricolour.core.internal.machine.ReadOnlyMemory;

/** The verifier's memory, which notes the bits that it reads. */
public final class WatchedMemory extends ReadOnlyMemory {
    private final Footprint.Builder reads;

    public WatchedMemory(long[] words, Footprint.Builder reads) {
        super(words);
        this.reads = reads;
    }

    @Override
    public long loadBits(int address, long mask) {
        reads.add(address, Footprint.observing(mask));
        return target.loadBits(address, mask);
    }
}
