package io.tricolour.explorer.internal.reduction;

import io.tricolour.explorer.internal.memory.LateStore;
import io.tricolour.explorer.internal.storage.Seal;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers late stores, each with all that is known of it, and remembers what each {@link Trace} makes of each. */
public final class LateStores {
    /** The number that stands for no late store. */
    public static final int NONE = 0;

    /** In place of a number: the step would be another with this store late. */
    static final int ALTERED = -1;

    // A table for each store, since neighbouring states ask about the same few.
    private record Entry(LateStore store, Int2IntOpenHashMap afterTrace) {}

    private final Lookahead lookahead;
    private final Seal seal;
    private final List<Entry> byNumber = new ArrayList<>();
    private final Map<LateStore, Integer> numbers = new HashMap<>();
    private final LateStore scratch = new LateStore();

    LateStores(Lookahead lookahead, Seal seal) {
        this.seal = seal;
        this.lookahead = lookahead;
        byNumber.add(new Entry(new LateStore(), new Int2IntOpenHashMap()));
    }

    /** Not to be changed. */
    LateStore get(int number) {
        return byNumber.get(number).store;
    }

    int number(LateStore late) {
        Integer known = late.exists() ? numbers.get(late) : Integer.valueOf(NONE);
        if (known != null) {
            return known;
        }
        LateStore copy = late.copy();
        numbers.put(copy, byNumber.size());
        byNumber.add(new Entry(copy, new Int2IntOpenHashMap()));
        return byNumber.size() - 1;
    }

    /** A store after a step that was worked out with none, or {@link #ALTERED}. */
    int after(int store, int trace) {
        Entry entry = byNumber.get(store);
        int after = entry.afterTrace.getOrDefault(trace, NONE);
        if (after == NONE) {
            seal.requireOpen();
            scratch.copyOf(entry.store);
            after = lookahead.trace(trace).applyTo(scratch) ? number(scratch) : ALTERED;
            entry.afterTrace.put(trace, after);
        }
        return after;
    }
}
