package io.tricolour.core.spi;

/** Passes every access on to another memory, for subclasses that watch, delay or alter some of them. */
public abstract class ForwardingMemory implements Memory {
    protected final Memory target;

    protected ForwardingMemory(Memory target) {
        this.target = target;
    }

    /** Runs before each read or write of {@code count} words. */
    protected void beforeAccess(int address, int count, boolean write) {}

    @Override
    public long loadPlain(int address) {
        beforeAccess(address, 1, false);
        return target.loadPlain(address);
    }

    @Override
    public long loadBits(int address, long mask) {
        beforeAccess(address, 1, false);
        return target.loadBits(address, mask);
    }

    @Override
    public long loadAcquire(int address) {
        beforeAccess(address, 1, false);
        return target.loadAcquire(address);
    }

    @Override
    public long loadVolatile(int address) {
        beforeAccess(address, 1, false);
        return target.loadVolatile(address);
    }

    @Override
    public void storePlain(int address, long value) {
        beforeAccess(address, 1, true);
        target.storePlain(address, value);
    }

    @Override
    public void storeRelease(int address, long value) {
        beforeAccess(address, 1, true);
        target.storeRelease(address, value);
    }

    @Override
    public void storeVolatile(int address, long value) {
        beforeAccess(address, 1, true);
        target.storeVolatile(address, value);
    }

    @Override
    public boolean compareAndSet(int address, long expected, long value) {
        beforeAccess(address, 1, true);
        return target.compareAndSet(address, expected, value);
    }

    @Override
    public long getAndSet(int address, long value) {
        beforeAccess(address, 1, true);
        return target.getAndSet(address, value);
    }

    @Override
    public long getAndAdd(int address, long delta) {
        beforeAccess(address, 1, true);
        return target.getAndAdd(address, delta);
    }

    @Override
    public void setBits(int address, long mask) {
        beforeAccess(address, 1, true);
        target.setBits(address, mask);
    }

    @Override
    public long getAndClearBits(int address, long mask) {
        beforeAccess(address, 1, true);
        return target.getAndClearBits(address, mask);
    }

    @Override
    public void fence() {
        target.fence();
    }

    @Override
    public void fill(int from, int count, long value) {
        beforeAccess(from, count, true);
        target.fill(from, count, value);
    }

    @Override
    public void copy(int from, int to, int count) {
        beforeAccess(from, count, false);
        beforeAccess(to, count, true);
        target.copy(from, to, count);
    }

    @Override
    public void discard(int from, int count) {
        target.discard(from, count);
    }
}
