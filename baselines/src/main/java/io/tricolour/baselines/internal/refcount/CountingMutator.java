package io.tricolour.baselines.internal.refcount;

import io.tricolour.baselines.internal.space.Note;
import io.tricolour.baselines.internal.space.Span;
import io.tricolour.baselines.internal.space.SweptSpace;
import io.tricolour.core.PauseKind;
import io.tricolour.core.parts.StopTheWorldMutator;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;

/**
 * Counts every reference, those in root slots too. A count is raised before its reference is stored and lowered after it
 * is overwritten, so it is never too low. Loads and stores are lock-free; each bout of freeing is reported as a pause.
 */
final class CountingMutator extends StopTheWorldMutator {
    // The count and the header are read, and both written for the chain.
    private static final int WORK_PER_FREED_OBJECT = 4 + FreedCells.WORK_PER_CELL;

    private final int id;
    private final SweptSpace space;
    private final Counts counts;
    private final Hazards hazards;
    private final FreedCells freed;

    CountingMutator(
            RefCount collector, int id, Host host, SweptSpace space, Counts counts, Hazards hazards, FreedCells freed) {
        super(collector, id, host);
        this.id = id;
        this.space = space;
        this.counts = counts;
        this.hazards = hazards;
        this.freed = freed;
    }

    @Override
    public boolean allocate(int into, int fields, int dataWords) {
        freed.deliverWaiting(host);
        int words = Counts.CELLS.sizeOf(1 + fields + dataWords);
        long span = space.take(words, words, host);
        if (span == Span.BUSY) {
            foundAllocatorBusy();
        }
        if (span == Span.BUSY || span == Span.NONE) {
            return false;
        }
        int object = Span.start(span) + 1;
        counts.setToOne(object);
        memory.storePlain(object, Header.of(fields, dataWords));
        memory.fill(object + 1, fields + dataWords, 0);
        put(into, object);
        return true;
    }

    @Override
    public void setRoot(int into, int value) {
        put(into, retain(value));
    }

    @Override
    public void load(int into, int holder, int address) {
        put(into, acquire(address));
    }

    @Override
    public void store(int holder, int address, int value) {
        release((int) memory.getAndSet(address, retain(value)));
    }

    @Override
    public boolean compareAndSet(int holder, int address, int expected, int value) {
        boolean stored = memory.compareAndSet(address, expected, retain(value));
        release(stored ? expected : value);
        return stored;
    }

    @Override
    public void swap(int into, int holder, int address, int value) {
        put(into, (int) memory.getAndSet(address, retain(value)));
    }

    @Override
    public void copy(int toHolder, int to, int fromHolder, int from, int count) {
        for (int i = 0; i < count; i++) {
            release((int) memory.getAndSet(to + i, acquire(from + i)));
        }
    }

    @Override
    protected boolean hasRoom(int words) {
        return space.hasRoom(Counts.CELLS.sizeOf(words));
    }

    @Override
    protected void onLeave() {}

    /** Moves a counted reference into a slot. */
    private void put(int slot, int counted) {
        int old = (int) memory.loadPlain(slot);
        memory.storePlain(slot, counted);
        release(old);
    }

    private int retain(int object) {
        if (object != 0) {
            counts.increment(object);
        }
        return object;
    }

    /** Reads a reference and counts it. It tries again only if another thread has stored there meanwhile. */
    private int acquire(int address) {
        while (true) {
            int object = (int) memory.loadVolatile(address);
            if (object == 0) {
                return 0;
            }
            hazards.announce(id, object);
            boolean counted = memory.loadVolatile(address) == object && counts.tryIncrement(object);
            if (hazards.withdraw(id)) {
                free(object);
            }
            if (counted) {
                return object;
            }
        }
    }

    private void release(int object) {
        if (object != 0 && counts.decrement(object)) {
            free(object);
        }
    }

    /** Frees a dead object and all that dies with it. Those still to do are linked through their spent count words. */
    private void free(int dead) {
        if (hazards.handOver(id, dead)) {
            return;
        }
        host.beginPause(PauseKind.COLLECTION);
        long objects = 0;
        long work = 0;
        int chain = 0;
        for (int object = dead; object != 0; objects++) {
            int next = Note.low(memory.loadPlain(object - 1));
            long header = memory.loadPlain(object);
            for (int field = 0; field < Header.fields(header); field++) {
                int child = (int) memory.loadPlain(Header.field(object, field));
                if (child != 0 && counts.decrement(child) && !hazards.handOver(id, child)) {
                    memory.storePlain(child - 1, Note.of(next));
                    next = child;
                    work++;
                }
                work += child == 0 ? 1 : 2;
            }
            chain = freed.chain(object, header, chain);
            object = next;
        }
        host.work((WORK_PER_FREED_OBJECT + hazards.others()) * objects + work);
        freed.deliver(chain, dead - 1, objects, host);
        host.endPause();
    }
}
