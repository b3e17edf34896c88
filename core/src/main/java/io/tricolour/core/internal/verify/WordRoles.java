package io.tricolour.core.internal.verify;

import io.tricolour.core.internal.machine.ReadOnlyMemory;
import io.tricolour.core.spi.Header;
import java.util.Arrays;

/**
 * The part that each word has played in a verdict. It is a <em>place</em> if it was followed as a root or a field, and
 * <em>consulted</em> if it was read through this memory. A reached object's header does not count as consulted for the
 * questions on that object alone, since those can be asked again.
 */
final class WordRoles extends ReadOnlyMemory implements Grounds {
    private static final int FLAGS_CONSULTED = 1;
    private static final int REST_CONSULTED = 2;
    private static final int PLACE = 4;
    private static final int IN_BLACK_OBJECT = 8;
    private static final int GENERATION = 16;

    private final long[] words;
    /** A word's roles plus the generation in which it got them, so that all are forgotten by one addition. */
    private final char[] stamps;

    private int generation;
    private int subject;

    WordRoles(long[] words) {
        super(words);
        this.words = words;
        this.stamps = new char[words.length];
    }

    void forgetAll() {
        generation += GENERATION;
        if (generation > Character.MAX_VALUE) {
            Arrays.fill(stamps, (char) 0);
            generation = 0;
        }
    }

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
        add(address, address == subject ? 0 : consulting(mask));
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
        subject = object == 0 ? -1 : object;
    }

    @Override
    public void passedOver(int address) {
        add(address, consulting(-1));
    }

    private static int consulting(long bits) {
        return ((bits & Header.FLAGS) != 0 ? FLAGS_CONSULTED : 0) | ((bits & ~Header.FLAGS) != 0 ? REST_CONSULTED : 0);
    }

    private void add(int address, int roles) {
        stamps[address] = (char) (Math.max(stamps[address], generation) | roles);
    }

    private boolean has(int address, int roles) {
        return (Math.max(stamps[address], generation) & roles) != 0;
    }
}
