package io.tricolour.core.spi;

/** Saves or restores an {@link Actor}'s fields. Each method returns the value that the field is to have from now on. */
public interface SavedState {
    /** Saves {@code value} and returns it, or returns what was saved in its place. */
    long keep(long value);

    /** The same for an int. */
    default int keep(int value) {
        return (int) keep((long) value);
    }

    /** The same for a boolean. */
    default boolean keep(boolean value) {
        return keep(value ? 1L : 0L) != 0;
    }

    /** The same for an enum's constant. */
    @SuppressWarnings("EnumOrdinal") // A saved state does not outlive the process.
    default <E extends Enum<E>> E keep(E value) {
        int kept = keep(value.ordinal());
        return kept == value.ordinal() ? value : value.getDeclaringClass().getEnumConstants()[kept];
    }

    /** The same for each element, in place. */
    default void keep(int[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = keep(values[i]);
        }
    }
}
