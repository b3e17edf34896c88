package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * Singly linked lists of free chunks. A chunk is a {@link Gap} whose second word is a link. A list's head is a link too,
 * so the address of a link stands for a place in a list.
 */
final class FreeLists {
    static final int NOWHERE = 0;

    /** The words that {@link #insert} reads and writes. */
    static final int WORK_PER_INSERT = 4;

    private final Memory memory;
    private final int firstHead;
    private final int count;

    FreeLists(Environment environment, String name, int count) {
        this.memory = environment.memory();
        this.firstHead = environment.reserve(name, count);
        this.count = count;
    }

    void clear() {
        memory.fill(firstHead, count, 0);
    }

    int head(int list) {
        return firstHead + list;
    }

    /** The chunk that a link leads to, or 0. */
    int chunkAt(int link) {
        return Note.low(memory.loadPlain(link));
    }

    /** The first link from {@code link} on whose chunk has {@code words}, or {@link #NOWHERE}. */
    int firstFit(int link, int words) {
        int place = link;
        for (int chunk = chunkAt(place); chunk != 0; chunk = chunkAt(place)) {
            if (Gap.words(memory.loadPlain(chunk)) >= words) {
                return place;
            }
            place = chunk + 1;
        }
        return NOWHERE;
    }

    /** The head of the first list from {@code first} up to {@code end} that is not empty, or {@link #NOWHERE}. */
    int firstFilled(int first, int end) {
        for (int list = first; list < end; list++) {
            if (chunkAt(head(list)) != 0) {
                return head(list);
            }
        }
        return NOWHERE;
    }

    /** Puts a chunk in at a link; one that is too small for that becomes a plain gap. */
    void insert(int link, int start, int words) {
        if (words > 0) {
            memory.storePlain(start, Gap.of(words));
        }
        if (words >= FreeStore.SMALLEST_CHUNK) {
            memory.storePlain(start + 1, Note.of(chunkAt(link)));
            memory.storePlain(link, Note.of(start));
        }
    }

    /** Takes out the chunk at a link, and returns its {@link Span}. */
    long remove(int link) {
        int chunk = chunkAt(link);
        memory.storePlain(link, memory.loadPlain(chunk + 1));
        return Span.of(chunk, Gap.words(memory.loadPlain(chunk)));
    }
}
