package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.storage.StateSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/** Adds successors to the states that are known. Threads share this work by memory, and each has a filer of its own. */
final class Filer {
    // Neighbours share a cache line in the list of tables.
    private static final int NEIGHBOURS_SHIFT = 4;

    private final StateSet states;
    private final IntArrayList gainers = new IntArrayList();
    private int[] sizes = {};
    private int[] chosen = {};
    private int[] peeks = {};
    private int added;

    Filer(StateSet states) {
        this.states = states;
    }

    /** Files the successors whose memories are in this one of so many shares. */
    void file(Parcel parcel, int share, int shares) {
        if (chosen.length < parcel.size()) {
            sizes = new int[2 * parcel.size()];
            chosen = new int[sizes.length];
            peeks = new int[sizes.length];
        }
        // No loop but the last branches on what it fetches, which would keep the fetches from overlapping.
        int count = 0;
        for (int target = 0; target < parcel.targets(); target++) {
            chosen[count] = target;
            sizes[target] = -1;
            count += (parcel.memory(target) >>> NEIGHBOURS_SHIFT) % shares == share ? 1 : 0;
        }
        for (int i = 0; i < count; i++) {
            sizes[chosen[i]] = states.size(parcel.memory(chosen[i]));
        }
        count = 0;
        for (int successor = 0; successor < parcel.size(); successor++) {
            chosen[count] = successor;
            count += ~sizes[parcel.targetOf(successor)] >>> (Integer.SIZE - 1);
        }
        for (int i = 0; i < count; i++) {
            peeks[i] = states.peek(parcel.memory(parcel.targetOf(chosen[i])), parcel.code(chosen[i]));
        }
        for (int i = 0; i < count; i++) {
            int code = parcel.code(chosen[i]);
            int target = parcel.targetOf(chosen[i]);
            if (peeks[i] != code && states.add(parcel.memory(target), code, true)) {
                added++;
                if (sizes[target] >= 0) {
                    sizes[target] = -1;
                    gainers.add(parcel.memory(target));
                }
            }
        }
    }

    /** Marks the memories that have gained a state since the last call, and returns the number of those states. */
    int takeGains(BitSet memories) {
        for (int i = 0; i < gainers.size(); i++) {
            memories.set(gainers.getInt(i));
        }
        gainers.clear();
        int count = added;
        added = 0;
        return count;
    }
}
