package io.tricolour.workloads.internal;

import io.tricolour.core.Mutator;

/** Numbered references in the simulated heap: a spine of pages, both about as long, to keep its objects small. */
public final class HandleTable {
    private static final int SPINE = 0;
    private static final int PAGE = 1;

    /** The slots below this are the table's. */
    public static final int SLOTS = 2;

    private final int pageBits;
    private final int pages;

    public HandleTable(int handles) {
        pageBits = (Integer.SIZE - Integer.numberOfLeadingZeros(handles) + 1) / 2;
        pages = (handles >> pageBits) + 1;
    }

    public int objects() {
        return 1 + pages;
    }

    public long words() {
        return 1 + pages + pages * (1L + (1 << pageBits));
    }

    public int largestObjectWords() {
        return 1 + Math.max(pages, 1 << pageBits);
    }

    /** Its objects have no data words, which tells them from those of a trace or a dump. */
    public void create(Mutator mutator) {
        mutator.allocate(SPINE, pages, 0);
        for (int page = 0; page < pages; page++) {
            mutator.allocate(PAGE, 1 << pageBits, 0);
            mutator.store(SPINE, page, PAGE);
        }
    }

    public void load(Mutator mutator, int into, int handle) {
        mutator.load(PAGE, SPINE, handle >> pageBits);
        mutator.load(into, PAGE, handle & ((1 << pageBits) - 1));
    }

    public void store(Mutator mutator, int handle, int value) {
        mutator.load(PAGE, SPINE, handle >> pageBits);
        mutator.store(PAGE, handle & ((1 << pageBits) - 1), value);
    }
}
