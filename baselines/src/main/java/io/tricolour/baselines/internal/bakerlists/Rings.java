package io.tricolour.baselines.internal.bakerlists;

import io.tricolour.baselines.internal.space.Note;
import io.tricolour.core.spi.Memory;

/** Doubly linked rings of cells, through each cell's first word. A list is the address of its ring's own head word. */
record Rings(Memory memory) {
    /** The words that {@link #remove} reads and writes. */
    static final int WORK_PER_REMOVAL = 5;

    /** The same for a removal and an addition. */
    static final int WORK_PER_MOVE = WORK_PER_REMOVAL + 6;

    void clear(int list) {
        memory.storePlain(list, Note.of(list, list));
    }

    boolean isEmpty(int list) {
        return next(list) == list;
    }

    /** The cell after this one, or after a head the first; the list itself at the end. */
    int next(int cell) {
        return Note.low(memory.loadPlain(cell));
    }

    void remove(int cell) {
        long links = memory.loadPlain(cell);
        link(Note.high(links), Note.low(links));
    }

    void addFirst(int list, int cell) {
        insert(list, cell, next(list));
    }

    void addLast(int list, int cell) {
        insert(previous(list), cell, list);
    }

    /** Moves all of one list to the end of another, in constant time. */
    void moveAll(int from, int to) {
        if (!isEmpty(from)) {
            link(previous(to), next(from));
            link(previous(from), to);
            clear(from);
        }
    }

    private int previous(int cell) {
        return Note.high(memory.loadPlain(cell));
    }

    private void insert(int before, int cell, int after) {
        memory.storePlain(cell, Note.of(before, after));
        memory.storePlain(before, Note.of(previous(before), cell));
        memory.storePlain(after, Note.of(cell, next(after)));
    }

    private void link(int before, int after) {
        memory.storePlain(before, Note.of(previous(before), after));
        memory.storePlain(after, Note.of(before, next(after)));
    }
}
