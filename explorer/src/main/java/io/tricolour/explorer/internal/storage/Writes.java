package io.tricolour.explorer.internal.storage;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The words that a macro step changes, by ascending address, with the numbers that {@link Memories} gave the values. */
public final class Writes {
    public static final Writes NONE = new Writes(new int[0], new int[0]);

    public final int[] addresses;
    final int[] values;

    private final int hash;

    Writes(int[] addresses, int[] values) {
        this.addresses = addresses;
        this.values = values;
        this.hash = Pair.hash(31L * Arrays.hashCode(addresses) + Arrays.hashCode(values));
    }

    @SuppressWarnings("ReferenceEquality") // No other is empty.
    public boolean isEmpty() {
        return this == NONE;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Writes that
                && Arrays.equals(addresses, that.addresses)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
