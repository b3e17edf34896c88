package io.tricolour.core.parts;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * A lock-free set of the numbers below a bound: free blocks, or grey objects. It is a bitmap under a tree of summary
 * words, so it cannot overflow, has no ABA problem, and equal sets of up to 64 are equal words.
 *
 * <p>Any thread may call any method. A member is taken by exactly one thread. In a set with summaries, a member can be
 * hidden from {@link #take} while another thread is inside {@link #add} or {@link #take}, and shows once that returns.
 */
public final class IndexSet {
    /** What {@link #take} and {@link #takeRun} return when they find nothing. */
    public static final int NONE = -1;

    private final Memory memory;
    private final int bound;
    private final int shift;
    private final int lastBit;
    private final int[] levels;
    private final int top;

    /** An empty set for 0 to {@code bound - 1}. */
    public IndexSet(Environment environment, String name, int bound) {
        this(environment, name, bound, 6);
    }

    /** The same with {@code 1 << shift} members to a word, from 2 to 64, so that a small set can have summaries. */
    public IndexSet(Environment environment, String name, int bound, int shift) {
        this.memory = environment.memory();
        this.bound = bound;
        this.shift = shift;
        this.lastBit = (1 << shift) - 1;
        int last = Math.max(bound - 1, 1);
        this.top = (31 - Integer.numberOfLeadingZeros(last)) / shift;
        this.levels = new int[top + 1];
        for (int level = 0; level <= top; level++) {
            last >>= shift;
            levels[level] = environment.reserve(level == 0 ? name : name + " summary", last + 1);
        }
    }

    /** Adds a number. */
    public void add(int index) {
        memory.setBits(word(0, index), bit(index));
        announce(1, index >> shift);
    }

    /** Adds {@code count} consecutive numbers. */
    public void addRun(int first, int count) {
        for (int index = first; index < first + count; index = nextWord(index)) {
            memory.setBits(word(0, index), bits(index, first + count));
            announce(1, index >> shift);
        }
    }

    /** Removes a number, and says whether it was there. */
    public boolean remove(int index) {
        return memory.getAndClearBits(word(0, index), bit(index)) != 0;
    }

    /** Whether a number is there. */
    public boolean contains(int index) {
        return (memory.loadVolatile(word(0, index)) & bit(index)) != 0;
    }

    /** Whether {@link #take} would find nothing without changing anything. An emptied set says so after a failed take. */
    public boolean isEmpty() {
        return memory.loadVolatile(levels[top]) == 0;
    }

    /** Removes and returns the lowest member, or {@link #NONE}. */
    public int take() {
        return take(0);
    }

    /**
     * Removes and returns a member, or {@link #NONE}. Takers with different numbers work from different ends of a large
     * set, and of its parts, and so seldom race for a word.
     */
    public int take(int taker) {
        int level = top;
        int index = 0;
        while (true) {
            long word = memory.loadVolatile(levels[level] + index);
            if (word != 0) {
                boolean fromAbove = level > 0 && Integer.bitCount(taker << (Integer.SIZE - 1 - top + level)) % 2 == 1;
                int next = (index << shift) + Long.numberOfTrailingZeros(fromAbove ? Long.highestOneBit(word) : word);
                if (level > 0) {
                    level--;
                    index = next;
                } else if (remove(next)) {
                    return next;
                }
            } else if (level == top) {
                return NONE;
            } else {
                retract(level, index);
                level = top;
                index = 0;
            }
        }
    }

    /** One attempt at {@link #take}. Unless it loses a race, one that fails brings {@link #isEmpty} nearer. */
    public int tryTake() {
        int index = 0;
        for (int level = top; level >= 0; level--) {
            long word = memory.loadVolatile(levels[level] + index);
            if (word == 0) {
                if (level < top) {
                    retract(level, index);
                }
                return NONE;
            }
            index = (index << shift) + Long.numberOfTrailingZeros(word);
        }
        return remove(index) ? index : NONE;
    }

    /**
     * Removes the lowest {@code count} consecutive members and returns the first, or {@link #NONE}. Obstruction-free: a
     * run that another thread takes a part of is put back, and the search goes on behind it.
     */
    public int takeRun(int count) {
        return count == 1 ? take() : takeRun(count, 0, bound);
    }

    /** The same, of the runs that begin at {@code from} or later, and before {@code to}. */
    public int takeRun(int count, int from, int to) {
        int first = from;
        int index = from;
        while (index < bound && first < to) {
            long ahead = memory.loadVolatile(word(0, index)) >>> (index & lastBit);
            if ((ahead & 1) == 0) {
                index = ahead == 0 ? nextWord(index) : index + Long.numberOfTrailingZeros(ahead);
                first = index;
                continue;
            }
            index += Long.numberOfTrailingZeros(~ahead);
            if (index - first >= count) {
                if (claim(first, first + count)) {
                    return first;
                }
                index = first;
            }
        }
        return NONE;
    }

    /**
     * Removes up to {@code most} of the members that directly follow {@code index} in its word, and says how many. It is
     * one wait-free attempt, which takes none if it loses a race.
     */
    public int takeFollowing(int index, int most) {
        if (most == 0) {
            return 0;
        }
        long following = memory.loadVolatile(word(0, index)) >>> (index & lastBit) >>> 1;
        int count = Math.min(most, Long.numberOfTrailingZeros(~following));
        return claim(index + 1, index + 1 + count) ? count : 0;
    }

    /** The number of members, counted a word at a time. */
    public int size() {
        int size = 0;
        for (int index = 0; index < bound; index = nextWord(index)) {
            size += Long.bitCount(memory.loadVolatile(word(0, index)));
        }
        return size;
    }

    private boolean claim(int first, int end) {
        for (int index = first; index < end; index = nextWord(index)) {
            long wanted = bits(index, end);
            long word = memory.loadVolatile(word(0, index));
            if ((word & wanted) != wanted || !memory.compareAndSet(word(0, index), word, word & ~wanted)) {
                addRun(first, index - first);
                return false;
            }
        }
        return true;
    }

    private void announce(int fromLevel, int child) {
        int index = child;
        for (int level = fromLevel; level <= top; level++) {
            if ((memory.loadVolatile(word(level, index)) & bit(index)) == 0) {
                memory.setBits(word(level, index), bit(index));
            }
            index >>= shift;
        }
    }

    /** Clears an empty word's summary bit. An add that saw the bit still set is caught by looking again afterwards. */
    private void retract(int level, int index) {
        memory.getAndClearBits(word(level + 1, index), bit(index));
        if (memory.loadVolatile(levels[level] + index) != 0) {
            announce(level + 1, index);
        }
    }

    private int word(int level, int index) {
        return levels[level] + (index >> shift);
    }

    private long bit(int index) {
        return 1L << (index & lastBit);
    }

    /** The bits of {@code index}'s word from there up to {@code end}. */
    private long bits(int index, int end) {
        int count = Math.min(end, nextWord(index)) - index;
        return -1L >>> (Long.SIZE - count) << (index & lastBit);
    }

    private int nextWord(int index) {
        return (index | lastBit) + 1;
    }
}
