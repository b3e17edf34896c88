package io.tricolour.core.internal.machine;

import io.tricolour.core.spi.Memory;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/** The real memory. When it is the only kind in use, the JIT inlines it away. */
public final class ArrayMemory implements Memory {
    private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

    private final long[] words;

    public ArrayMemory(int words) {
        this(new long[words]);
    }

    /** A view of {@code words}, not a copy. */
    public ArrayMemory(long[] words) {
        this.words = words;
    }

    @Override
    public long loadPlain(int address) {
        return words[address];
    }

    @Override
    public long loadBits(int address, long mask) {
        return words[address] & mask;
    }

    @Override
    public long loadAcquire(int address) {
        return (long) WORD.getAcquire(words, address);
    }

    @Override
    public long loadVolatile(int address) {
        return (long) WORD.getVolatile(words, address);
    }

    @Override
    public void storePlain(int address, long value) {
        words[address] = value;
    }

    @Override
    public void storeRelease(int address, long value) {
        WORD.setRelease(words, address, value);
    }

    @Override
    public void storeVolatile(int address, long value) {
        WORD.setVolatile(words, address, value);
    }

    @Override
    public boolean compareAndSet(int address, long expected, long value) {
        return WORD.compareAndSet(words, address, expected, value);
    }

    @Override
    public long getAndSet(int address, long value) {
        return (long) WORD.getAndSet(words, address, value);
    }

    @Override
    public long getAndAdd(int address, long delta) {
        return (long) WORD.getAndAdd(words, address, delta);
    }

    @Override
    public void setBits(int address, long mask) {
        long unused = (long) WORD.getAndBitwiseOr(words, address, mask);
    }

    @Override
    public long getAndClearBits(int address, long mask) {
        return (long) WORD.getAndBitwiseAnd(words, address, ~mask) & mask;
    }

    @Override
    public void fence() {
        VarHandle.fullFence();
    }

    @Override
    public void fill(int from, int count, long value) {
        Arrays.fill(words, from, from + count, value);
    }

    @Override
    public void copy(int from, int to, int count) {
        if (count >= 2 && count <= 4) {
            copyPairs(from, to, count - 2);
        } else {
            System.arraycopy(words, from, words, to, count);
        }
    }

    /** Most objects are too small to be worth a call: their first two words and their last two are all of them. */
    private void copyPairs(int from, int to, int secondPair) {
        long first = words[from];
        long second = words[from + 1];
        long third = words[from + secondPair];
        long fourth = words[from + secondPair + 1];
        words[to] = first;
        words[to + 1] = second;
        words[to + secondPair] = third;
        words[to + secondPair + 1] = fourth;
    }

    /** Copies words from an array, after all earlier accesses. */
    public void write(int address, long[] from, int offset, int count) {
        VarHandle.releaseFence();
        System.arraycopy(from, offset, words, address, count);
    }

    /** Copies words to an array, before all later accesses. */
    public void read(int address, long[] into, int offset, int count) {
        System.arraycopy(words, address, into, offset, count);
        VarHandle.acquireFence();
    }

    @Override
    public void discard(int from, int count) {}
}
