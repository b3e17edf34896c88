package io.tricolour.explorer.internal.storage;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The words that a macro step changes, by ascending address, with the numbers that {@link Memories} gave the values. */
public final class Writes {
    public static final Writes NONE = new Writes(new int[0], new int[0]);

    public final int[] addresses;
    final int[] values;

    /** Where these writes stand in the batch of the the frontier, if they are in it. */
    public int indexInBatch;

    Writes(int[] addresses, int[] values) {
        this.addresses = addresses;
        this.values = values;
    }

    public boolean isEmpty() {
        return addresses.length == 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Writes that
                && Arrays.equals(addresses, that.addresses)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(addresses) + Arrays.hashCode(values);
    }
}
