package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Mutator;

/**
 * The Mutator API as atomic operations. There are three places: 0 is a global, and 1 and 2 are the fields of a box. Each
 * holds an item, which has an id and a value. A thread has one item in hand, and remembers the one before. Where an
 * operation returns an id or a value, 0 stands for null. Public for Lincheck's generated callers.
 */
public enum ApiCall {
    CREATE_BOX,
    /** Takes a new item, whose id is the argument. */
    CREATE,
    LOAD,
    STORE,
    /** Replaces the item before by the one in hand. */
    COMPARE_AND_SET,
    SWAP,
    READ_VALUE,
    WRITE_VALUE,
    PARK_AND_UNPARK,
    /** Drops the thread's items. Its next operation attaches again. */
    DETACH;

    static final int PLACES = 3;
    /** Place {@code p} starts with item {@code p + 1}, so new ids begin here. */
    static final int FIRST_NEW_ID = PLACES + 1;

    static final int SLOTS = 3;
    static final int GLOBALS = 2;
    /** The size of an item, and of the box. */
    static final int OBJECT_WORDS = 3;

    private static final int HAND = 0;
    private static final int BEFORE = 1;
    private static final int BOX = 2;
    private static final int BOX_GLOBAL = 1;
    private static final int ID = 0;
    private static final int VALUE = 1;

    /** The argument is a place, an id or a value. */
    long on(Mutator mutator, int argument) {
        if (this == CREATE || this == LOAD || this == SWAP) {
            mutator.move(BEFORE, HAND);
        }
        switch (this) {
            case CREATE_BOX -> {
                mutator.allocate(BOX, PLACES - 1, 0);
                mutator.storeGlobal(BOX_GLOBAL, BOX);
            }
            case CREATE -> {
                mutator.allocate(HAND, 0, 2);
                mutator.writeData(HAND, ID, argument);
            }
            case LOAD -> {
                if (argument == 0) {
                    mutator.loadGlobal(HAND, 0);
                } else {
                    mutator.load(HAND, box(mutator), argument - 1);
                }
            }
            case STORE -> {
                if (argument == 0) {
                    mutator.storeGlobal(0, HAND);
                } else {
                    mutator.store(box(mutator), argument - 1, HAND);
                }
            }
            case SWAP -> {
                if (argument == 0) {
                    mutator.swapGlobal(HAND, 0, BEFORE);
                } else {
                    mutator.swap(HAND, box(mutator), argument - 1, BEFORE);
                }
            }
            case COMPARE_AND_SET -> {
                boolean stored = argument == 0
                        ? mutator.compareAndSetGlobal(0, BEFORE, HAND)
                        : mutator.compareAndSet(box(mutator), argument - 1, BEFORE, HAND);
                return stored ? 1 : 0;
            }
            case READ_VALUE -> {
                return read(mutator, VALUE);
            }
            case WRITE_VALUE -> {
                if (!mutator.isNull(HAND)) {
                    mutator.writeData(HAND, VALUE, argument);
                }
            }
            case PARK_AND_UNPARK -> {
                mutator.park();
                mutator.unpark();
            }
            case DETACH -> mutator.close();
        }
        return this == LOAD || this == SWAP ? read(mutator, ID) : 0;
    }

    private static int box(Mutator mutator) {
        mutator.loadGlobal(BOX, BOX_GLOBAL);
        return BOX;
    }

    private static long read(Mutator mutator, int word) {
        return mutator.isNull(HAND) ? 0 : mutator.readData(HAND, word);
    }
}
