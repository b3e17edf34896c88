package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.storage.ControlCodes;
import io.tricolour.explorer.internal.storage.Memories;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Pair;
import io.tricolour.explorer.internal.storage.Seal;
import io.tricolour.explorer.internal.storage.StateSet;
import io.tricolour.explorer.internal.storage.Writes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Expands the states of one memory, with the new ones that they lead to there. All other successors go into a parcel, so a
 * visit touches no other memory's states.
 */
final class Visitor implements Expander.Sink {
    private static final int BATCH = 256;
    private static final int FULL_PARCEL = 1 << 16;
    // The other states of a memory tend to lack the same knowledge.
    private static final int MOST_MISSES = 4;
    private static final int COST_OF_A_MISS = 12;

    private final Expander expander;
    private final Memories memories;
    private final ControlCodes codes;
    private final StateSet states;
    private final IntArrayList stack = new IntArrayList();
    private Parcel parcel;

    // The successors with the same memory, which are filed a batch at a time.
    private final long[] controlsHere = new long[BATCH];
    private final int[] codesHere = new int[BATCH];
    private int countHere;

    private int code;
    private boolean stalled;
    private boolean hasStalledStep;

    Visitor(Expander expander, ControlCodes codes, StateSet states, Parcel parcel) {
        this.expander = expander;
        this.memories = expander.memories;
        this.codes = codes;
        this.states = states;
        this.parcel = parcel;
    }

    /** Begins a visit to a memory's pending states. */
    void begin(int memory) {
        expander.loadMemory(memory);
        states.takePending(memory, stack::add);
    }

    /** Begins a visit to the leftovers from this index on that have one memory, and returns the index of the next. */
    int resume(LongArrayList leftovers, int from) {
        int memory = Pair.first(leftovers.getLong(from));
        expander.loadMemory(memory);
        int next = from;
        while (next < leftovers.size() && Pair.first(leftovers.getLong(next)) == memory) {
            stack.add(Pair.second(leftovers.getLong(next++)));
        }
        return next;
    }

    boolean hasNext() {
        if (stack.isEmpty()) {
            fileHere();
        }
        return !stack.isEmpty();
    }

    /** Returns what is wrong with the next state, or with a step from it. */
    @Nullable
    Failure expandNext() {
        code = stack.popInt();
        expander.loadControl(codes.control(code));
        stalled = expander.isStalled();
        hasStalledStep = false;
        Failure failure = expander.expand(this);
        if (stalled && !hasStalledStep) {
            parcel.addStall(state(code), Numbering.NONE);
        }
        return failure;
    }

    /** Makes whole visits under the seal. What needs more knowledge or fails is left over, as is all past a full parcel. */
    void read(int[] visited, Parcel into) {
        parcel = into;
        // This fetches all their tables at once.
        int[] sizes = new int[visited.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = states.size(visited[i]);
        }
        for (int i = 0; i < sizes.length; i++) {
            stack.ensureCapacity(sizes[i]);
            read(visited[i]);
        }
    }

    private void read(int memory) {
        begin(memory);
        int misses = 0;
        while (hasNext() && misses < MOST_MISSES && parcel.size() < FULL_PARCEL) {
            if (tryNext()) {
                parcel.profit++;
            } else {
                parcel.profit -= COST_OF_A_MISS;
                parcel.leftovers.add(state(code));
                misses++;
            }
        }
        fileHere();
        while (!stack.isEmpty()) {
            parcel.leftovers.add(state(stack.popInt()));
        }
    }

    private boolean tryNext() {
        try {
            return expandNext() == null;
        } catch (Seal.Unknown unknown) {
            return false;
        }
    }

    @Override
    public void accept(Writes writes, long control, List<Move> moves) {
        // No hardware has to reorder, so a late store is no way out.
        if (stalled && !expander.hasLateStore(control)) {
            hasStalledStep = true;
            parcel.addStall(state(code), parcel.add(memories, writes, control));
        } else if (!writes.isEmpty()) {
            parcel.add(memories, writes, control);
        }
        if (writes.isEmpty()) {
            controlsHere[countHere++] = control;
            if (countHere == BATCH) {
                fileHere();
            }
        }
    }

    private void fileHere() {
        codes.findAll(controlsHere, codesHere, countHere);
        for (int i = 0; i < countHere; i++) {
            if (codesHere[i] == ControlCodes.NONE) {
                parcel.add(memories, Writes.NONE, controlsHere[i]);
            } else if (states.add(memories.current(), codesHere[i], false)) {
                parcel.newStates++;
                stack.add(codesHere[i]);
            }
        }
        countHere = 0;
    }

    private long state(int ofControl) {
        return Pair.of(memories.current(), ofControl);
    }
}
