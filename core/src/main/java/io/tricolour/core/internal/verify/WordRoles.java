package io.tricolour.core.internal.verify;

import io.tricolour.core.internal.machine.ReadOnlyMemory;
import java.util.Arrays;

/**
 * The part that each word has played in a verdict. It is a <em>place</em> if it was followed as a root or a field, and
 * <em>consulted</em> if it was read through this memory. A reached object's header does not count as consulted for the
 * questions on that object alone, since those can be asked again.
 */
final class WordRoles extends ReadOnlyMemory implements Grounds {
    // From the bottom, a stamp has a bit for each pair of the word's bits that was consulted, and then these.
    private static final long PLACE = 1L << 32;
    private static final long IN_BLACK_OBJECT = 1L << 33;
    private static final long OWN_HEADER = 1L << 34;
    private static final long GENERATION = 1L << 35;
    private static final long EVEN_BITS = 0x5555_5555_5555_5555L;
    private static final int NOBODY = -1;

    private final long[] words;
    /** A word's roles plus the generation in which it got them, so that all are forgotten by one addition. */
    private final long[] stamps;

    private long generation;
    private int subject = NOBODY;

    WordRoles(long[] words) {
        super(words);
        this.words = words;
        this.stamps = new long[words.length];
    }

    void forgetAll() {
        generation += GENERATION;
        if (generation < 0) {
            Arrays.fill(stamps, 0);
            generation = 0;
        }
    }

    /** True also of the header of each reached object. */
    boolean hasAny(int address) {
        return stamps[address] > generation;
    }

    boolean isConsulted(int address, long bits) {
        return has(address, consulting(bits));
    }

    boolean isPlace(int address) {
        return has(address, PLACE);
    }

    boolean isInBlackObject(int address) {
        return has(address, IN_BLACK_OBJECT);
    }

    @Override
    public long loadBits(int address, long mask) {
        add(address, address == subject ? OWN_HEADER : consulting(mask));
        return words[address] & mask;
    }

    @Override
    public void followed(int first, int count, boolean holderIsBlack) {
        for (int address = first; address < first + count; address++) {
            add(address, holderIsBlack ? PLACE | IN_BLACK_OBJECT : PLACE);
        }
    }

    @Override
    public void askingAbout(int object) {
        subject = object == 0 ? NOBODY : object;
    }

    @Override
    public void restsOn(int address, long bits) {
        add(address, consulting(bits));
    }

    private static long consulting(long bits) {
        long pairs = (bits | bits >>> 1) & EVEN_BITS;
        return (pairs | pairs >>> 31) & (PLACE - 1);
    }

    private void add(int address, long roles) {
        stamps[address] = Math.max(stamps[address], generation) | roles;
    }

    private boolean has(int address, long roles) {
        return (Math.max(stamps[address], generation) & roles) != 0;
    }
}
