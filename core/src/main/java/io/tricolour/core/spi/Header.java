package io.tricolour.core.spi;

/**
 * The first word of an object, which its reference fields and then its data words follow. A reference is the index of
 * this word; 0 is null. From the top: 29 bits count the fields, 29 the data words, 2 are a tag, and the lowest 4 are the
 * collector's flags. A collector that needs more keeps it in words before the header.
 *
 * <p>A <em>weak reference</em> has the header {@link #WEAK}. To a tracer it is an object with no fields and two data
 * words: its {@link #target}, and one for the collector. Only a collector that supports them ever meets one.
 */
public final class Header {
    /** The most fields, and the most data words, that an object can have. */
    public static final int MAX_COUNT = (1 << 29) - 1;

    /** The bits that are the collector's. */
    public static final long FLAGS = 0xF;

    /** The bits that tell an object's header from any other word in its place. Zero there is the collector's to use. */
    public static final long TAG = 0x30;

    /** The {@link #TAG} of an object. */
    public static final long OBJECT = 0x10;

    /** What the checkers write over {@linkplain Memory#discard discarded} words. */
    public static final long POISON = 0xDEAD_DEAD_DEAD_DE3FL;

    /** The header of a weak reference, with no flag set. Both bits of its tag are set. */
    public static final long WEAK = 0xB0;

    private static final int DATA_SHIFT = 6;
    private static final int FIELDS_SHIFT = 35;
    // The pattern above the address keeps a program's data from passing for a forwarding word.
    private static final long FORWARDED = 0xF0F0_F0E0_0000_0020L;
    private static final long FORWARDED_ADDRESS = (long) Integer.MAX_VALUE << DATA_SHIFT;

    private Header() {}

    /** The header of an object of this shape, with no flag set. */
    public static long of(int fields, int dataWords) {
        return (long) fields << FIELDS_SHIFT | (long) dataWords << DATA_SHIFT | OBJECT;
    }

    /** Reads an object's header without its flags, which other threads may be changing. */
    public static long shape(Memory memory, int object) {
        return memory.loadBits(object, ~FLAGS);
    }

    /** Whether this word is an object's header. A weak reference is an object too. */
    public static boolean isObject(long header) {
        return (header & TAG) == OBJECT || isWeak(header);
    }

    /** Whether this word is a weak reference's header. */
    public static boolean isWeak(long header) {
        return (header & ~FLAGS) == WEAK;
    }

    /** The address of the word that holds a weak reference's target, or 0 once it is cleared. */
    public static int target(int weak) {
        return weak + 1;
    }

    /** The number of reference fields. */
    public static int fields(long header) {
        return (int) (header >>> FIELDS_SHIFT);
    }

    /** The number of data words. */
    public static int dataWords(long header) {
        return (int) (header >>> DATA_SHIFT) & MAX_COUNT;
    }

    /** The size of the whole object. */
    public static int words(long header) {
        return 1 + fields(header) + dataWords(header);
    }

    /** The address of an object's reference field. */
    public static int field(int object, int index) {
        return object + 1 + index;
    }

    /** The word that replaces the header of an object that has moved to {@code copy}. */
    public static long forwardedTo(int copy) {
        return FORWARDED | (long) copy << DATA_SHIFT;
    }

    /** Whether this word came from {@link #forwardedTo}. */
    public static boolean isForwarded(long header) {
        return (header & ~FORWARDED_ADDRESS) == FORWARDED;
    }

    /** Where a forwarded object has moved. */
    public static int forwardee(long header) {
        return (int) ((header & FORWARDED_ADDRESS) >>> DATA_SHIFT);
    }
}
