package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Memory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Puts a switch point before each access to a memory, and runs a check between any write and the next access by
 * whichever thread, so that the check sees every state. For the model checker, where one thread moves at a time.
 */
final class Watch {
    private static final int ACCESSES_OF_A_SPIN_FOR_EACH_WORD = 100;

    private final String[] wordNames;
    private final int firstSlot;
    private final int heapBase;
    private @Nullable Memory watched;
    private @Nullable Harness harness;
    private Runnable check = () -> {};
    private boolean changed;
    private int accessesInStep;

    Watch(Layout layout) {
        this.firstSlot = layout.roots().firstSlot();
        this.heapBase = layout.heapBase();
        this.wordNames = new String[layout.words()];
        for (Layout.Region region : layout.regions()) {
            Arrays.fill(wordNames, region.base(), region.base() + region.words(), region.name());
        }
    }

    Memory over(Memory memory) {
        watched = memory;
        return new Seam(memory);
    }

    void start(Harness newHarness, Runnable newCheck) {
        harness = newHarness;
        check = newCheck;
        changed = false;
        accessesInStep = 0;
    }

    void stop() {
        harness = null;
    }

    void stepBegins() {
        accessesInStep = 0;
    }

    long peek(int address) {
        return watched == null ? 0 : watched.loadPlain(address);
    }

    private void access(Harness current, int address, boolean write) {
        current.switchPoint(wordNames[address], address, write);
        if (changed) {
            check.run();
        }
        changed = write;
        if (++accessesInStep > ACCESSES_OF_A_SPIN_FOR_EACH_WORD * wordNames.length) {
            throw new ViolationException(
                    Invariant.NO_DEADLOCK,
                    "a step never ends while the other threads stand still: it spins on " + wordNames[address]);
        }
    }

    private final class Seam extends ForwardingMemory {
        Seam(Memory target) {
            super(target);
        }

        @Override
        protected void beforeAccess(int address, int count, boolean write) {
            if (harness != null && count > 0) {
                access(harness, address, write);
            }
        }

        /** Only its owner reads a root slot plainly, and nobody else writes one while the owner runs. */
        @Override
        public long loadPlain(int address) {
            return address >= firstSlot && address < heapBase ? target.loadPlain(address) : super.loadPlain(address);
        }

        @Override
        public void discard(int from, int count) {
            beforeAccess(from, count, true);
            super.discard(from, count);
        }
    }
}
