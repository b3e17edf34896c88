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
    private final Numbering values = new Numbering();
    private final Map<Writes, Writes> shared = new HashMap<>();
    private final Vectors vectors;
    private final int[] changedAddresses;
    private final int[] changedValues;
    private final int first;
    private long[] halves = {};
    private int current;

    public Memories(long[] initial) {
        int size = initial.length;
        words = new long[size];
        valueNumbers = new int[size];
        loaded = new long[size];
        written = new long[size / Long.SIZE + 1];
        shadowed = new long[written.length];
        changedAddresses = new int[size];
        changedValues = new int[size];
        vectors = new Vectors(size, this::set);
        first = vectors.of(Arrays.stream(initial).mapToInt(values::number).toArray());
    }

    public int initial() {
        return first;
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

    /** The same for each of several changes, none of them empty, and faster than one by one. */
    public void afterEach(Writes[] writes, int[] numbers, int count) {
        if (halves.length < count) {
            halves = new long[writes.length];
        }
        for (int i = 0; i < count; i++) {
            halves[i] = vectors.halvesWith(writes[i].addresses, writes[i].values);
        }
        vectors.numberAll(halves, numbers, count);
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
