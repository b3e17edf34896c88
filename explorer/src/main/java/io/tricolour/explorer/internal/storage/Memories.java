package io.tricolour.explorer.internal.storage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Numbers the contents of memory. One is loaded at a time, and a step is tried on it and then taken back. */
public final class Memories {
    // Many steps make the same few writes. One object for them all finds the next memory once.
    private static final int MOST_WRITES_SHARED = 6;

    /** The loaded memory, with the writes made since. */
    public final long[] words;

    /** The number of each value in the loaded memory. */
    public final int[] valueNumbers;

    private final long[] loaded;
    private final long[] written;
    private final long[] shadowed;
    private final Numbering values;
    private final Map<Writes, Writes> shared = new HashMap<>();
    private final Vectors vectors;
    private final int[] changedAddresses;
    private final int[] changedValues;
    private int current;

    public Memories(long[] initial, Seal seal) {
        this(initial.length, new Numbering(), changes -> new Vectors(initial.length, seal, changes));
        vectors.of(Arrays.stream(initial).mapToInt(values::number).toArray());
    }

    /** The same numbers, for another thread to load memories by. */
    public Memories(Memories original) {
        this(original.words.length, original.values, changes -> new Vectors(original.vectors, changes));
    }

    private Memories(int size, Numbering values, Function<Vectors.Changes, Vectors> storage) {
        this.values = values;
        words = new long[size];
        valueNumbers = new int[size];
        loaded = new long[size];
        written = new long[size / Long.SIZE + 1];
        shadowed = new long[written.length];
        changedAddresses = new int[size];
        changedValues = new int[size];
        vectors = storage.apply(this::set);
    }

    /** The first to be numbered. */
    public int initial() {
        return 0;
    }

    /** Numbers the memories by their {@link #keyAfter keys}. */
    public Numbering byKey() {
        return vectors.wholes();
    }

    public void load(int memory) {
        vectors.load(memory);
        current = memory;
    }

    public int current() {
        return current;
    }

    private void set(int address, int value) {
        valueNumbers[address] = value;
        loaded[address] = values.key(value);
        words[address] = loaded[address];
    }

    public void write(int address, long value) {
        words[address] = value;
        written[address / Long.SIZE] |= 1L << address;
    }

    /** Shows a buffered store to the actor that made it. No {@link #write} may follow in the same step. */
    public void shadow(int address, long value) {
        words[address] = value;
        shadowed[address / Long.SIZE] |= 1L << address;
    }

    /** The number of the loaded memory with these changes. */
    public int after(Writes writes) {
        return writes.isEmpty() ? current : vectors.with(writes.addresses, writes.values);
    }

    /** The key of that memory. It is negative if the seal is closed and a part of the memory is new. */
    public long keyAfter(Writes writes) {
        return vectors.halvesWith(writes.addresses, writes.values);
    }

    /** What has been changed since the last {@link #undo}; ask before the first {@link #shadow}. */
    public Writes writes() {
        int count = 0;
        for (int group = 0; group < written.length; group++) {
            for (long bits = written[group]; bits != 0; bits &= bits - 1) {
                int address = group * Long.SIZE + Long.numberOfTrailingZeros(bits);
                if (words[address] != loaded[address]) {
                    changedAddresses[count] = address;
                    changedValues[count++] = values.number(words[address]);
                }
            }
        }
        if (count == 0) {
            return Writes.NONE;
        }
        Writes writes = new Writes(Arrays.copyOf(changedAddresses, count), Arrays.copyOf(changedValues, count));
        return count > MOST_WRITES_SHARED ? writes : shared.computeIfAbsent(writes, Function.identity());
    }

    /** Takes back all writes and shadows. */
    public void undo() {
        for (int group = 0; group < written.length; group++) {
            for (long bits = written[group] | shadowed[group]; bits != 0; bits &= bits - 1) {
                int address = group * Long.SIZE + Long.numberOfTrailingZeros(bits);
                words[address] = loaded[address];
            }
            written[group] = 0;
            shadowed[group] = 0;
        }
    }
}
