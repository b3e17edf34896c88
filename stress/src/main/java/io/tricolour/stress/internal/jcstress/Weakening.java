package io.tricolour.stress.internal.jcstress;

import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Memory;
import org.jspecify.annotations.Nullable;

/** Memories that keep less than {@link Memory} promises, as if the code had asked for less. */
public final class Weakening {
    private static final int DOUBLINGS_OF_A_LAG = 9;

    private Weakening() {}

    /** A read-modify-write is a load and then a store. */
    public static Memory splitAtomics(Memory memory) {
        return new ForwardingMemory(memory) {
            @Override
            public boolean compareAndSet(int address, long expected, long value) {
                boolean found = target.loadVolatile(address) == expected;
                if (found) {
                    target.storeVolatile(address, value);
                }
                return found;
            }

            @Override
            public void setBits(int address, long mask) {
                target.storeVolatile(address, target.loadVolatile(address) | mask);
            }

            @Override
            public long getAndClearBits(int address, long mask) {
                long old = target.loadVolatile(address);
                target.storeVolatile(address, old & ~mask);
                return old & mask;
            }
        };
    }

    /** A volatile store is only a release, so a later load can overtake it. */
    public static Memory releaseStores(Memory memory) {
        return new ForwardingMemory(memory) {
            @Override
            public void storeVolatile(int address, long value) {
                target.storeRelease(address, value);
            }
        };
    }

    /** A release store of {@code held} is overtaken by its thread's next one, as a plain store can be on ARM but never on x86. */
    public static Memory overtaken(Memory memory, long held) {
        return new ForwardingMemory(memory) {
            private int heldAddress;
            private @Nullable Thread holder;

            @Override
            public void storeRelease(int address, long value) {
                if (value == held) {
                    heldAddress = address;
                    holder = Thread.currentThread();
                    return;
                }
                target.storeVolatile(address, value);
                if (heldAddress != 0 && Thread.currentThread().equals(holder)) {
                    Meeting.delay(DOUBLINGS_OF_A_LAG);
                    target.storeRelease(heldAddress, held);
                    heldAddress = 0;
                }
            }
        };
    }
}
