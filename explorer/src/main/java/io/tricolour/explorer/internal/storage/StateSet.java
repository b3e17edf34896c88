package io.tricolour.explorer.internal.storage;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * The states found so far, whole: for each memory a hash table of {@linkplain ControlCodes control codes}. A state is
 * <em>pending</em> while it waits to be expanded. Threads may work on different memories at once.
 */
public final class StateSet {
    private static final int PENDING = Integer.MIN_VALUE;
    private static final int FREE = 0;

    // A table's first element is its size, so that a small one is a single object in one or two cache lines.
    private static final int SIZE = 0;
    private static final int FIRST_SLOT = 1;
    private static final int SMALLEST_TABLE = 6;
    private static final int[] EMPTY = new int[FIRST_SLOT + 1];

    private int[][] tables = {};

    /** Makes room for the memories below this number. No other thread may be at work. */
    public void reserve(int memories) {
        int known = tables.length;
        if (memories > known) {
            tables = Arrays.copyOf(tables, memories + memories / 2);
            Arrays.fill(tables, known, tables.length, EMPTY);
        }
    }

    /** False if the state was there already; it is then left as it was. */
    public boolean add(int memory, int code, boolean pending) {
        int[] table = tables[memory];
        int slot = slot(table, code);
        if (table[slot] != FREE) {
            return false;
        }
        if (table[SIZE] >= (table.length - FIRST_SLOT) * 3L / 4) {
            table = grow(memory);
            slot = slot(table, code);
        }
        table[SIZE]++;
        table[slot] = pending ? code | PENDING : code;
        return true;
    }

    /** The code in the first slot that {@link #add} would look at. It does not branch on what it reads. */
    public int peek(int memory, int code) {
        int[] table = tables[memory];
        return table[home(table, code)] & ~PENDING;
    }

    /** How many states have this memory. */
    public int size(int memory) {
        return tables[memory][SIZE];
    }

    /** Hands out a memory's pending states, which then are so no longer. */
    public void takePending(int memory, IntConsumer codes) {
        int[] table = tables[memory];
        for (int slot = FIRST_SLOT; slot < table.length; slot++) {
            if (table[slot] < 0) {
                table[slot] &= ~PENDING;
                codes.accept(table[slot]);
            }
        }
    }

    /** Makes each of a memory's states with such a control state pending again, and says whether there was one. */
    public boolean reopen(int memory, IntPredicate codes) {
        int[] table = tables[memory];
        boolean any = false;
        for (int slot = FIRST_SLOT; slot < table.length; slot++) {
            if (table[slot] > 0 && codes.test(table[slot])) {
                table[slot] |= PENDING;
                any = true;
            }
        }
        return any;
    }

    private int[] grow(int memory) {
        int[] table = tables[memory];
        int[] larger = new int[Math.max(SMALLEST_TABLE, 2 * table.length)];
        larger[SIZE] = table[SIZE];
        for (int slot = FIRST_SLOT; slot < table.length; slot++) {
            if (table[slot] != FREE) {
                larger[slot(larger, table[slot] & ~PENDING)] = table[slot];
            }
        }
        tables[memory] = larger;
        return larger;
    }

    private static int slot(int[] table, int code) {
        int slot = home(table, code);
        while (table[slot] != FREE && (table[slot] & ~PENDING) != code) {
            slot = slot + 1 == table.length ? FIRST_SLOT : slot + 1;
        }
        return slot;
    }

    private static int home(int[] table, int code) {
        long scaled = Integer.toUnsignedLong(code * 0x9E37_79B9) * (table.length - FIRST_SLOT);
        return FIRST_SLOT + (int) (scaled >>> Integer.SIZE);
    }
}
