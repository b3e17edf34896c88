package io.tricolour.core.internal.collectors.space;

import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/** A space whose objects stay where they are: a {@link FreeStore} hands it out, and a sweep fills the store again. */
public final class SweptSpace implements Space {
    private final Memory memory;
    private final Cells cells;
    private final FreeStore store;
    private final Exclusion exclusion;
    private final int usedWord;
    private final int chunksSwept;
    private final int wordsSwept;

    public SweptSpace(Environment environment, Cells cells, FreeStore store) {
        this.memory = environment.memory();
        this.cells = cells;
        this.store = store;
        this.exclusion = new Exclusion(environment);
        this.usedWord = environment.reserve("used", 1);
        this.chunksSwept = environment.counter(Counters.CHUNKS_SWEPT);
        this.wordsSwept = environment.counter(Counters.WORDS_SWEPT);
    }

    @Override
    public long take(int least, int most, Host host) {
        if (!exclusion.tryEnter()) {
            return Span.BUSY;
        }
        long span = store.take(least, most, host);
        addUsed(Span.words(span));
        exclusion.exit();
        return span;
    }

    @Override
    public boolean hasRoom(int words) {
        return store.hasRoom(words);
    }

    public Exclusion exclusion() {
        return exclusion;
    }

    /** Frees one cell between sweeps, inside the {@link #exclusion}. Not for a store that keeps address order. */
    public void release(int cell, int words) {
        store.add(cell, words);
        addUsed(-words);
    }

    /** Forgets the free chunks. Then each range of the space is to be swept or added, lowest first. */
    public void clear() {
        store.clear();
        memory.storePlain(usedWord, 0);
    }

    /** Adds a range that is in use up to {@code top}, and free from there. */
    public void addRange(int start, int top, int end) {
        addUsed(top - start);
        free(top, end);
    }

    /** Frees the unmarked objects, merging free neighbours, and unmarks the others. */
    public void sweep(int start, int end, Host host) {
        sweep(start, end, Cells.MARK, host);
    }

    /** Merges free neighbours, and keeps every object. */
    public void merge(int start, int end, Host host) {
        sweep(start, end, Header.OBJECT, host);
    }

    private void sweep(int start, int end, long keptIfSet, Host host) {
        int freeFrom = start;
        int kept = 0;
        long chunks = 0;
        for (int cell = start; cell < end; chunks++) {
            long first = memory.loadPlain(cell);
            if (Gap.is(first)) {
                cell += Gap.words(first);
                continue;
            }
            int object = cell + cells.prefix();
            long header = object == cell ? first : memory.loadPlain(object);
            int words = cells.sizeOf(Header.words(header));
            if ((header & keptIfSet) == 0) {
                // Even with no poison, a lost object must not pass for an allocated one.
                memory.storePlain(object, 0);
            } else {
                memory.storePlain(object, header & ~Cells.MARK);
                free(freeFrom, cell);
                freeFrom = cell + words;
                kept += words;
            }
            cell += words;
        }
        free(freeFrom, end);
        addUsed(kept);
        host.count(chunksSwept, chunks);
        host.count(wordsSwept, end - start);
        host.work(2 * chunks);
    }

    private void free(int start, int end) {
        if (start < end) {
            Gap.leave(memory, start, end - start);
        }
        if (end - start >= FreeStore.SMALLEST_CHUNK) {
            store.add(start, end - start);
        }
    }

    private void addUsed(int words) {
        memory.storePlain(usedWord, memory.loadPlain(usedWord) + words);
    }

    public long usedWords() {
        return memory.loadPlain(usedWord);
    }

    public boolean isAllocated(int object) {
        return Header.isObject(Header.shape(memory, object));
    }

    /** Roughly, for an address at or above {@code start}. */
    public Colour colourAt(int address, int start) {
        int object = Cells.objectCovering(memory, address, start);
        if (object == 0) {
            return Colour.FREE;
        }
        return memory.loadBits(object, Cells.MARK) == 0 ? Colour.WHITE : Colour.BLACK;
    }
}
