package io.tricolour.baselines.internal.refcount;

import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.baselines.internal.space.Gap;
import io.tricolour.baselines.internal.space.Note;
import io.tricolour.baselines.internal.space.SweptSpace;
import io.tricolour.core.PauseKind;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/**
 * Carries freed cells to the allocator. A store cannot wait for that, so while another thread is inside it the cells go on
 * a lock-free stack, which the next thread to get in takes whole.
 */
final class FreedCells {
    /** A cell's link and size are read, it joins a free list, and the words in use are counted down. */
    static final int WORK_PER_CELL = 8;

    private final Memory memory;
    private final SweptSpace space;
    private final int topWord;
    private final int objectsFreed;

    FreedCells(Environment environment, SweptSpace space) {
        this.memory = environment.memory();
        this.space = space;
        this.topWord = environment.reserve("freed cells", 1);
        this.objectsFreed = environment.counter(Counters.OBJECTS_FREED);
    }

    /** Turns an object into a free cell at the front of a private chain, and returns the chain. */
    int chain(int object, long header, int rest) {
        int cell = object - 1;
        int words = Counts.CELLS.sizeOf(Header.words(header));
        memory.storePlain(cell, Gap.of(words));
        memory.storePlain(object, Note.of(rest));
        memory.discard(cell + 2, words - 2);
        return cell;
    }

    void deliver(int first, int last, long count, Host host) {
        host.count(objectsFreed, count);
        if (space.exclusion().tryEnter()) {
            release(first);
            releaseWaiting();
            space.exclusion().exit();
            return;
        }
        long top;
        do {
            top = memory.loadVolatile(topWord);
            memory.storePlain(last + 1, Note.of((int) top));
        } while (!memory.compareAndSet(topWord, top, first));
    }

    /** Delivers what was left on the stack, if the allocator is free now. That is collector's work, so a pause. */
    void deliverWaiting(Host host) {
        if (memory.loadVolatile(topWord) != 0 && space.exclusion().tryEnter()) {
            host.beginPause(PauseKind.COLLECTION);
            host.work(WORK_PER_CELL * releaseWaiting());
            space.exclusion().exit();
            host.endPause();
        }
    }

    /** Before a sweep, which finds the cells by itself. */
    void forget() {
        memory.storePlain(topWord, 0);
    }

    private long releaseWaiting() {
        return memory.loadVolatile(topWord) == 0 ? 0 : release((int) memory.getAndSet(topWord, 0));
    }

    private long release(int first) {
        long count = 0;
        for (int cell = first; cell != 0; count++) {
            int next = Note.low(memory.loadPlain(cell + 1));
            space.release(cell, Gap.words(memory.loadPlain(cell)));
            cell = next;
        }
        return count;
    }
}
