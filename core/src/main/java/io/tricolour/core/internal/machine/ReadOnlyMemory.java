package io.tricolour.core.internal.machine;

import io.tricolour.core.spi.ForwardingMemory;

/** An inspector's view of words that nobody changes meanwhile, so that every load is a {@link #loadBits}. */
public abstract class ReadOnlyMemory extends ForwardingMemory {
    protected ReadOnlyMemory(long[] words) {
        super(new ArrayMemory(words));
    }

    @Override
    public abstract long loadBits(int address, long mask);

    @Override
    public final long loadPlain(int address) {
        return loadBits(address, -1);
    }

    @Override
    public final long loadAcquire(int address) {
        return loadBits(address, -1);
    }

    @Override
    public final long loadVolatile(int address) {
        return loadBits(address, -1);
    }

    @Override
    protected final void beforeAccess(int address, int count, boolean write) {
        if (write) {
            throw new IllegalStateException("the inspector wrote to word " + address + ", but may only read");
        }
    }
}
