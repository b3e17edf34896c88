package io.tricolour.experiments.internal;

import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Memory;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** A memory that counts page faults under least-recently-used replacement, for any collector on one thread. */
final class PageModel extends ForwardingMemory {
    static final int PAGE_WORDS = 512;

    private final int pageWords;
    private final int frames;
    private final boolean dropsDiscarded;
    /** Whether each resident page is dirty, the least recently used first. */
    private final Map<Integer, Boolean> resident = new LinkedHashMap<>(16, 0.75f, true);

    private long faults;
    private long writeBacks;

    /** With {@code dropsDiscarded}, a page that the collector declares dead gives up its frame, unwritten. */
    PageModel(Memory target, int frames, boolean dropsDiscarded) {
        this(target, PAGE_WORDS, frames, dropsDiscarded);
    }

    PageModel(Memory target, int pageWords, int frames, boolean dropsDiscarded) {
        super(target);
        this.pageWords = pageWords;
        this.frames = frames;
        this.dropsDiscarded = dropsDiscarded;
    }

    /** Accesses to a page that was in no frame, whether or not anything had to be read. */
    long faults() {
        return faults;
    }

    long writeBacks() {
        return writeBacks;
    }

    void evictAll() {
        resident.clear();
    }

    @Override
    protected void beforeAccess(int address, int count, boolean write) {
        for (int page = address / pageWords; count > 0 && page <= (address + count - 1) / pageWords; page++) {
            Boolean dirty = resident.get(page);
            if (dirty == null) {
                fault();
            }
            if (dirty == null || (write && !dirty)) {
                resident.put(page, write);
            }
        }
    }

    private void fault() {
        faults++;
        if (resident.size() == frames) {
            Iterator<Boolean> oldest = resident.values().iterator();
            writeBacks += oldest.next() ? 1 : 0;
            oldest.remove();
        }
    }

    @Override
    public void discard(int from, int count) {
        super.discard(from, count);
        if (dropsDiscarded) {
            for (int page = (from + pageWords - 1) / pageWords; page < (from + count) / pageWords; page++) {
                resident.remove(page);
            }
        }
    }
}
