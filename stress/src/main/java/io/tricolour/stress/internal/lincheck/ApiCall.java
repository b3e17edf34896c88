package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Mutator;

/** The operations of {@link HeapApi} in terms of a {@link Mutator}. One that allocates does so before anything else. */
enum ApiCall {
    /** Makes the object that holds places 1 and 2. */
    CREATE_BOX {
        @Override
        long on(Mutator mutator, int unused) {
            mutator.allocate(BOX, HeapApi.PLACES - 1, 0);
            mutator.storeGlobal(BOX_GLOBAL, BOX);
            return 0;
        }
    },
    CREATE {
        @Override
        long on(Mutator mutator, int id) {
            mutator.allocate(BOX, 0, 2);
            mutator.writeData(BOX, ID, id);
            mutator.move(BEFORE, HAND);
            mutator.move(HAND, BOX);
            return 0;
        }
    },
    LOAD {
        @Override
        long on(Mutator mutator, int place) {
            mutator.move(BEFORE, HAND);
            if (place == 0) {
                mutator.loadGlobal(HAND, 0);
            } else {
                mutator.load(HAND, box(mutator), place - 1);
            }
            return read(mutator, ID);
        }
    },
    STORE {
        @Override
        long on(Mutator mutator, int place) {
            if (place == 0) {
                mutator.storeGlobal(0, HAND);
            } else {
                mutator.store(box(mutator), place - 1, HAND);
            }
            return 0;
        }
    },
    COMPARE_AND_SET {
        @Override
        long on(Mutator mutator, int place) {
            boolean stored = place == 0
                    ? mutator.compareAndSetGlobal(0, BEFORE, HAND)
                    : mutator.compareAndSet(box(mutator), place - 1, BEFORE, HAND);
            return stored ? 1 : 0;
        }
    },
    SWAP {
        @Override
        long on(Mutator mutator, int place) {
            mutator.move(BEFORE, HAND);
            if (place == 0) {
                mutator.swapGlobal(HAND, 0, BEFORE);
            } else {
                mutator.swap(HAND, box(mutator), place - 1, BEFORE);
            }
            return read(mutator, ID);
        }
    },
    READ_VALUE {
        @Override
        long on(Mutator mutator, int unused) {
            return read(mutator, VALUE);
        }
    },
    WRITE_VALUE {
        @Override
        long on(Mutator mutator, int value) {
            if (!mutator.isNull(HAND)) {
                mutator.writeData(HAND, VALUE, value);
            }
            return 0;
        }
    },
    PARK_AND_UNPARK {
        @Override
        long on(Mutator mutator, int unused) {
            mutator.park();
            mutator.unpark();
            return 0;
        }
    },
    DETACH {
        @Override
        long on(Mutator mutator, int unused) {
            mutator.close();
            return 0;
        }
    };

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

    abstract long on(Mutator mutator, int argument);

    private static int box(Mutator mutator) {
        mutator.loadGlobal(BOX, BOX_GLOBAL);
        return BOX;
    }

    private static long read(Mutator mutator, int word) {
        return mutator.isNull(HAND) ? 0 : mutator.readData(HAND, word);
    }
}
