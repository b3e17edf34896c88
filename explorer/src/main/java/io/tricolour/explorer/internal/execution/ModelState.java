package io.tricolour.explorer.internal.execution;

import io.tricolour.explorer.internal.scenario.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A state of the {@link WeakModel}. All but the words is by block. It is changed only before it is first compared. */
final class ModelState {
    static final int ENDED = -1;

    /** A store in a buffer. */
    record Store(int address, long value) {}

    final long[] words;
    final long[][] numbers;
    /** The next statement, or {@link #ENDED}. */
    final int[] statement;
    /** How many accesses of a copy are done. */
    final int[] accesses;
    /** The reference that a copy has loaded and not yet stored. */
    final long[] inHand;

    final List<List<Store>> buffers;

    ModelState(int words, List<Block> blocks) {
        this.words = new long[words];
        this.numbers =
                blocks.stream().map(block -> new long[block.numbers().size()]).toArray(long[][]::new);
        this.statement = new int[blocks.size()];
        this.accesses = new int[blocks.size()];
        this.inHand = new long[blocks.size()];
        this.buffers = Collections.nCopies(blocks.size(), List.of());
    }

    ModelState(ModelState original) {
        this.words = original.words.clone();
        this.numbers = Arrays.stream(original.numbers).map(long[]::clone).toArray(long[][]::new);
        this.statement = original.statement.clone();
        this.accesses = original.accesses.clone();
        this.inHand = original.inHand.clone();
        this.buffers =
                original.buffers.stream().<List<Store>>map(ArrayList::new).toList();
    }

    boolean isDone(int block) {
        return statement[block] == ENDED && buffers.get(block).isEmpty();
    }

    void flushOldest(int block) {
        Store store = buffers.get(block).remove(0);
        words[store.address()] = store.value();
    }

    private Object[] parts() {
        return new Object[] {words, numbers, statement, accesses, inHand, buffers};
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ModelState state && Arrays.deepEquals(parts(), state.parts());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(parts());
    }
}
