package io.tricolour.explorer.internal.reduction;

import io.tricolour.explorer.internal.memory.LateStore;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers late stores, each with all that is known of it, and remembers what each {@link Trace} makes of each. */
public final class LateStores {
    /** The number that stands for no late store. */
    public static final int NONE = 0;

    /** In place of a number: the step would be another with this store late. */
    static final int ALTERED = -1;

    private final Lookahead lookahead;
    private final List<LateStore> byNumber = new ArrayList<>(List.of(new LateStore()));
    private final Map<LateStore, Integer> numbers = new HashMap<>();
    private final Numbering transitions = new Numbering();
    private final LateStore scratch = new LateStore();
    private int[] successors = new int[64];

    LateStores(Lookahead lookahead) {
        this.lookahead = lookahead;
    }

    /** Not to be changed. */
    LateStore get(int number) {
        return byNumber.get(number);
    }

    int number(LateStore late) {
        Integer known = late.exists() ? numbers.get(late) : Integer.valueOf(NONE);
        if (known != null) {
            return known;
        }
        LateStore copy = late.copy();
        numbers.put(copy, byNumber.size());
        byNumber.add(copy);
        return byNumber.size() - 1;
    }

    /** The store after a step that was worked out with none, or {@link #ALTERED}. */
    int after(int store, int trace) {
        int known = transitions.size();
        int transition = transitions.number(Pair.of(store, trace));
        if (transition == known) {
            successors = known < successors.length ? successors : Arrays.copyOf(successors, 2 * known);
            scratch.copyOf(get(store));
            successors[transition] = lookahead.trace(trace).applyTo(scratch) ? number(scratch) : ALTERED;
        }
        return successors[transition];
    }
}
