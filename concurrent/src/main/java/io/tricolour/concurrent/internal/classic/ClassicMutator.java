package io.tricolour.concurrent.internal.classic;

import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;

/** The mutator of {@link Classic}. Whatever it is about to store stays reachable until it has been shaded. */
public class ClassicMutator extends MutatorContext {
    private final Classic collector;
    private final Host host;
    private final int scratchRoot;
    private final int storeInProgress;

    public ClassicMutator(Classic collector, int id, Host host) {
        super(collector.memory);
        this.collector = collector;
        this.host = host;
        this.scratchRoot = collector.freeHead + 1 + id;
        this.storeInProgress = collector.storesInProgress + id;
    }

    /** Volatile: if the load of the target's colour overtook the store, this would be shading first. */
    protected void write(int address, int value) {
        memory.storeVolatile(address, value);
    }

    protected void shade(int target) {
        if (collector.cells.shade(target)) {
            host.count(collector.slowPaths, 1);
        }
    }

    /** The barrier, for fields, globals and root slots alike. */
    @Override
    public void store(int holder, int address, int value) {
        noteStore(holder, value, address);
        write(address, value);
        shade(value);
        noteStore(holder, value, 0);
    }

    @Override
    public void setRoot(int into, int value) {
        store(0, into, value);
    }

    @Override
    public boolean compareAndSet(int holder, int address, int expected, int value) {
        noteStore(holder, value, address);
        boolean stored = memory.compareAndSet(address, expected, value);
        if (stored) {
            shade(value);
        }
        noteStore(holder, value, 0);
        return stored;
    }

    /** The old value waits in a scratch root, since {@code into} may be all that holds the holder or the new value. */
    @Override
    public void swap(int into, int holder, int address, int value) {
        int old;
        do {
            old = (int) memory.loadAcquire(address);
            setRoot(scratchRoot, old);
        } while (!compareAndSet(holder, address, old, value));
        setRoot(into, old);
        setRoot(scratchRoot, 0);
    }

    @Override
    public boolean allocate(int into, int fields, int dataWords) {
        if (1 + fields + dataWords > collector.cells.objectWords()) {
            throw tooLarge(1L + fields + dataWords);
        }
        // The paper's collector never rests; this one does while nobody allocates.
        host.requestCycle();
        int cell = (int) memory.loadVolatile(collector.freeHead);
        if (cell == 0 || !memory.compareAndSet(cell, 0, Header.of(fields, dataWords))) {
            return false;
        }
        setRoot(into, cell);
        unlink(cell);
        return true;
    }

    /** Takes the head off the free list. If it is the tail too, the link decides between us and an append. */
    private void unlink(int cell) {
        int link = Cells.linkWord(cell);
        if (memory.compareAndSet(link, Cells.END, 0)) {
            // This fails if the collector has found the list empty and begun a new one already.
            memory.compareAndSet(collector.freeHead, cell, 0);
            memory.compareAndSet(collector.freeTail, cell, 0);
        } else {
            setRoot(collector.freeHead, (int) memory.loadVolatile(link));
            memory.storeVolatile(link, 0);
        }
    }

    private void noteStore(int holder, int value, int address) {
        if (holder != 0 && value != 0) {
            memory.storeRelease(storeInProgress, address);
        }
    }

    private BadInputException tooLarge(long words) {
        return new BadInputException("dijkstra-classic has cells of " + collector.cells.objectWords() * Long.BYTES
                + " bytes, too small for an object of " + words * Long.BYTES + " bytes; see its option "
                + ClassicType.CELL);
    }

    @Override
    public Step reclaim(int words) {
        host.requestCycle();
        return Step.WAITING;
    }

    /** Without the default's load, which would give Lincheck one more switch point for each operation. */
    @Override
    public boolean isRequested() {
        return false;
    }

    @Override
    public void keepState(SavedState state) {}
}
