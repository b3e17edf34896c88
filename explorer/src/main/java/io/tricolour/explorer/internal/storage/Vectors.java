package io.tricolour.explorer.internal.storage;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Numbers vectors of ints, all of one length. A vector is a pair of the numbers of its halves, and so on down, so vectors
 * share what they have in common and a small change costs a few look-ups. One vector at a time is <em>loaded</em>.
 * While the seal is closed, a new vector gets {@link Numbering#NONE} for a number.
 */
public final class Vectors {
    /** Hears of each element in which the vector being loaded differs from the last. */
    public interface Changes {
        void set(int index, int value);
    }

    private static final int TOP = 1;

    private final int length;
    private final Changes changes;
    private final Seal seal;
    private final Numbering[] pairs;
    private final int[] loaded;

    public Vectors(int length, Seal seal, Changes changes) {
        this(length, seal, new Numbering[4 * length], changes);
        Arrays.setAll(pairs, part -> new Numbering());
    }

    /** The same numbers, with a loaded vector of its own. */
    public Vectors(Vectors shared, Changes changes) {
        this(shared.length, shared.seal, shared.pairs, changes);
    }

    private Vectors(int length, Seal seal, Numbering[] pairs, Changes changes) {
        this.length = length;
        this.seal = seal;
        this.changes = changes;
        this.pairs = pairs;
        this.loaded = new int[pairs.length];
        Arrays.fill(loaded, Numbering.NONE);
    }

    /** Numbers the pairs of halves of whole vectors, if those have two elements or more. */
    public Numbering wholes() {
        return pairs[TOP];
    }

    public void load(int vector) {
        load(TOP, 0, length, vector);
    }

    /** The number of a whole vector. */
    public int of(int[] values) {
        return with(IntStream.range(0, length).toArray(), values);
    }

    /** The number of the loaded vector with some elements replaced. The indices ascend. */
    public int with(int[] indices, int[] values) {
        return with(TOP, 0, length, indices, values, 0, values.length);
    }

    /** The same vector as a pair of its halves, for {@link #wholes}; negative if one has no number. */
    long halvesWith(int[] indices, int[] values) {
        return halves(TOP, 0, length, indices, values, 0, values.length);
    }

    /** The number of the loaded vector with one element replaced. */
    public int with(int index, int value) {
        return length == 1 ? value : with(TOP, 0, length, index, value);
    }

    private void load(int part, int from, int to, int number) {
        if (loaded[part] == number) {
            return;
        }
        loaded[part] = number;
        if (to - from == 1) {
            changes.set(from, number);
            return;
        }
        long halves = pairs[part].key(number);
        int middle = (from + to) >>> 1;
        load(2 * part, from, middle, Pair.first(halves));
        load(2 * part + 1, middle, to, Pair.second(halves));
    }

    private int with(int part, int from, int to, int index, int value) {
        if (to - from == 1) {
            return value;
        }
        int middle = (from + to) >>> 1;
        return seal.numberOrNone(
                pairs[part],
                index < middle
                        ? Pair.of(with(2 * part, from, middle, index, value), loaded[2 * part + 1])
                        : Pair.of(loaded[2 * part], with(2 * part + 1, middle, to, index, value)));
    }

    private int with(int part, int from, int to, int[] indices, int[] values, int first, int end) {
        if (end - first <= 1) {
            return first == end ? loaded[part] : with(part, from, to, indices[first], values[first]);
        }
        return seal.numberOrNone(pairs[part], halves(part, from, to, indices, values, first, end));
    }

    private long halves(int part, int from, int to, int[] indices, int[] values, int first, int end) {
        int middle = (from + to) >>> 1;
        int split = first;
        while (split < end && indices[split] < middle) {
            split++;
        }
        return Pair.of(
                with(2 * part, from, middle, indices, values, first, split),
                with(2 * part + 1, middle, to, indices, values, split, end));
    }
}
