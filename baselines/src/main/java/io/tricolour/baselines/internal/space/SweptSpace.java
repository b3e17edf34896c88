package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/** A space whose objects stay where they are: a {@link FreeStore} hands it out, and a sweep fills the store again. */
public final class SweptSpace implements Space {
    private static final int MOST_UNUSED_DIVISOR = 4;
    private static final int NO_COUNTER = -1;

    private final Memory memory;
    private final Cells cells;
    private final FreeStore store;
    private final Exclusion exclusion;
    private final int usedWord;
    private final int chunksSwept;
    private final int wordsSwept;
    private final int merges;

    public SweptSpace(Environment environment, Cells cells, FreeStore store) {
        this.memory = environment.memory();
        this.cells = cells;
        this.store = store;
        this.exclusion = new Exclusion(environment);
        this.usedWord = environment.reserve("used", 1);
        this.chunksSwept = environment.counter(Counters.CHUNKS_SWEPT);
        this.wordsSwept = environment.counter(Counters.WORDS_SWEPT);
        this.merges = store.defersMerging() ? environment.counter(Counters.MERGES) : NO_COUNTER;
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
        sweep(start, end, Cells.MARK, true, host);
    }

    /**
     * Sweeps the whole space afresh, after a request for {@code wantedWords} failed, or with 0 when none did. If the store
     * {@linkplain FreeStore#defersMerging defers merging}, that takes a second pass. It is made when the request would
     * fail again, or failed with much room left in cells of other sizes: collections would otherwise come ever sooner.
     */
    public void sweepAll(int start, int end, int wantedWords, Host host) {
        long usedBefore = usedWords();
        clear();
        sweep(start, end, Cells.MARK, !store.defersMerging(), host);
        if (store.defersMerging() && wantedWords > 0) {
            long leftUnused = end - start - usedBefore;
            if (leftUnused > (end - start - usedWords()) / MOST_UNUSED_DIVISOR || !hasRoom(wantedWords)) {
                mergeAll(start, end, host);
            }
        }
    }

    /** Merges the free neighbours of the whole space, and keeps every object. For a store that defers merging. */
    public void mergeAll(int start, int end, Host host) {
        clear();
        sweep(start, end, Header.OBJECT, true, host);
        host.count(merges, 1);
    }

    private void sweep(int start, int end, long keptIfSet, boolean merging, Host host) {
        int freeFrom = start;
        int kept = 0;
        long chunks = 0;
        long work = 0;
        for (int cell = start; cell < end; chunks++) {
            if (!merging) {
                work += free(freeFrom, cell);
                freeFrom = cell;
            }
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
                work += free(freeFrom, cell);
                freeFrom = cell + words;
                kept += words;
            }
            work += 1 + cells.prefix();
            cell += words;
        }
        work += free(freeFrom, end);
        addUsed(kept);
        host.count(chunksSwept, chunks);
        host.count(wordsSwept, end - start);
        host.work(chunks + work);
    }

    /** Returns its work. */
    private int free(int start, int end) {
        if (start == end) {
            return 0;
        }
        Gap.leave(memory, start, end - start);
        return end - start < FreeStore.SMALLEST_CHUNK ? 1 : 1 + store.add(start, end - start);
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
