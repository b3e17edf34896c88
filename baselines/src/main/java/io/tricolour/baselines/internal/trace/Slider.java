package io.tricolour.baselines.internal.trace;

import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.baselines.internal.space.Gap;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.parts.RootSet;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/**
 * Slides the marked objects of a packed area to its bottom, in order. Their new addresses are in a table beside the heap,
 * a word for each block of 32: where the block's first live word goes, and a bit for each live word.
 */
public final class Slider implements WeakList.Survivors {
    private static final int BLOCK_SHIFT = 5;
    private static final int BLOCK_WORDS = 1 << BLOCK_SHIFT;

    private final Memory memory;
    private final int start;
    private final int end;
    private final int table;
    private final int chunksSwept;
    private final int wordsSwept;
    private final int wordsCopied;
    private final int objectsCopied;

    public Slider(Environment environment, int start, int end) {
        this.memory = environment.memory();
        this.start = start;
        this.end = end;
        this.table = environment.reserve("new addresses", blocksUpTo(end));
        this.chunksSwept = environment.counter(Counters.CHUNKS_SWEPT);
        this.wordsSwept = environment.counter(Counters.WORDS_SWEPT);
        this.wordsCopied = environment.counter(HeapStatistics.WORDS_COPIED);
        this.objectsCopied = environment.counter(Counters.OBJECTS_COPIED);
    }

    /** The pass that gives each marked object below {@code top} its new address. Returns the new top. */
    public int plan(int top, Host host) {
        int free = start;
        long chunks = 0;
        long live = 0;
        for (int chunk = start; chunk < top; chunks++) {
            long header = memory.loadPlain(chunk);
            int words = Gap.orObjectWords(header);
            if (isMarked(header)) {
                record(chunk, chunk + words, free);
                // No object starts in a block that this one covers, so only its first and last need an entry.
                int lastBlock = (chunk + words - 1) - offsetOf(chunk + words - 1);
                if (lastBlock > chunk) {
                    record(lastBlock, chunk + words, free + lastBlock - chunk);
                }
                free += words;
                live++;
            }
            chunk += words;
        }
        reportPass(top, chunks, host);
        host.work(2 * live);
        return free;
    }

    /** By the plan, while the marks are still set. A marked object outside the area stays where it is. */
    @Override
    public int addressOf(int object) {
        if (!isMarked(memory.loadPlain(object))) {
            return 0;
        }
        return object < start || object >= end ? object : planned(object);
    }

    @Override
    public boolean haveMoved() {
        return false;
    }

    /** Points the roots at the planned addresses. */
    public void updateRoots(RootSet roots, Host host) {
        long count = 0;
        for (int root = roots.first(); root != RootSet.END; root = roots.after(root)) {
            update(root);
            count++;
        }
        host.work(count);
    }

    /** Points the fields of the marked objects of another packed area at the planned addresses, and unmarks them. */
    public void updateArea(int areaStart, int areaTop, Host host) {
        long work = 0;
        for (int chunk = areaStart; chunk < areaTop; work++) {
            long header = memory.loadPlain(chunk);
            if (isMarked(header)) {
                work += updateObject(chunk, header);
            }
            chunk += Gap.orObjectWords(header);
        }
        host.work(work);
    }

    /** The pass that updates each marked object's fields, moves it and unmarks it. It ends the plan. */
    public void slide(int top, Host host) {
        int free = start;
        long chunks = 0;
        long updated = 0;
        long moved = 0;
        long movedWords = 0;
        for (int chunk = start; chunk < top; chunks++) {
            long header = memory.loadPlain(chunk);
            int words = Gap.orObjectWords(header);
            if (isMarked(header)) {
                updated += updateObject(chunk, header);
                if (free != chunk) {
                    memory.copy(chunk, free, words);
                    moved++;
                    movedWords += words;
                }
                free += words;
            }
            chunk += words;
        }
        memory.discard(free, top - free);
        memory.fill(table, blocksUpTo(top), 0);
        reportPass(top, chunks, host);
        host.count(objectsCopied, moved);
        host.count(wordsCopied, movedWords);
        host.work(updated + 2 * movedWords + blocksUpTo(top));
    }

    private void record(int first, int objectEnd, int newAddress) {
        int offset = offsetOf(first);
        long bits = ((1L << Math.min(objectEnd - first, BLOCK_WORDS - offset)) - 1) << offset;
        long entry = memory.loadPlain(entryOf(first));
        memory.storePlain(entryOf(first), (entry == 0 ? (long) newAddress << BLOCK_WORDS : entry) | bits);
    }

    /** Returns the words read and written: the header, and for each field itself, its entry and itself again. */
    private long updateObject(int object, long header) {
        memory.storePlain(object, header & ~Cells.MARK);
        long work = 1;
        for (int field = 0; field < Header.fields(header); field++) {
            work += update(Header.field(object, field)) ? 3 : 1;
        }
        return work;
    }

    private boolean update(int address) {
        int object = (int) memory.loadPlain(address);
        if (object < start || object >= end) {
            return false;
        }
        memory.storePlain(address, planned(object));
        return true;
    }

    private int planned(int object) {
        long entry = memory.loadPlain(entryOf(object));
        return (int) (entry >>> BLOCK_WORDS) + Long.bitCount(entry & ((1L << offsetOf(object)) - 1));
    }

    private void reportPass(int top, long chunks, Host host) {
        host.count(chunksSwept, chunks);
        host.count(wordsSwept, top - start);
        host.work(chunks);
    }

    private int entryOf(int address) {
        return table + ((address - start) >> BLOCK_SHIFT);
    }

    private int offsetOf(int address) {
        return (address - start) & (BLOCK_WORDS - 1);
    }

    private int blocksUpTo(int top) {
        return (top - start + BLOCK_WORDS - 1) >> BLOCK_SHIFT;
    }

    private static boolean isMarked(long word) {
        return (word & Cells.MARK) != 0;
    }
}
