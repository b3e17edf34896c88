package io.tricolour.core.internal.verify;

import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;

/** Poisons what is discarded and, if asked to, objects to an object being forwarded to a second copy. */
public final class PoisoningMemory extends ForwardingMemory {
    private final boolean oneCopy;

    public PoisoningMemory(Memory target, boolean oneCopy) {
        super(target);
        this.oneCopy = oneCopy;
    }

    /** Whether overwriting {@code before} with {@code after} breaks {@code one-copy}. */
    public static boolean forwardsTwice(long before, long after) {
        return before != after && Header.isForwarded(before) && Header.isForwarded(after);
    }

    @Override
    public void discard(int from, int count) {
        target.fill(from, count, Header.POISON);
    }

    @Override
    public void storePlain(int address, long value) {
        if (!storedForwarding(address, value)) {
            target.storePlain(address, value);
        }
    }

    @Override
    public void storeRelease(int address, long value) {
        if (!storedForwarding(address, value)) {
            target.storeRelease(address, value);
        }
    }

    @Override
    public void storeVolatile(int address, long value) {
        if (!storedForwarding(address, value)) {
            target.storeVolatile(address, value);
        }
    }

    @Override
    public boolean compareAndSet(int address, long expected, long value) {
        boolean stored = target.compareAndSet(address, expected, value);
        if (stored) {
            requireOneCopy(address, expected, value);
        }
        return stored;
    }

    @Override
    public long getAndSet(int address, long value) {
        long before = target.getAndSet(address, value);
        requireOneCopy(address, before, value);
        return before;
    }

    /** Only an exchange can tell what a store overwrote. */
    private boolean storedForwarding(int address, long value) {
        if (!oneCopy || !Header.isForwarded(value)) {
            return false;
        }
        getAndSet(address, value);
        return true;
    }

    private void requireOneCopy(int address, long before, long after) {
        if (oneCopy && forwardsTwice(before, after)) {
            throw new ViolationException(
                    Invariant.ONE_COPY,
                    "object @" + address + " was forwarded to @" + Header.forwardee(before) + " and then to @"
                            + Header.forwardee(after) + ", so two copies are in use");
        }
    }
}
