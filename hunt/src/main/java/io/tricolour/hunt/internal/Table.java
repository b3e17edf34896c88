package io.tricolour.hunt.internal;

/**
 * An array in a global of its own. It holds the ballast, then the slabs, then the entries. An entry is a holder whose
 * first field leads to a leaf, so either can be made younger than the other.
 *
 * @param ballastWords of data that only takes up room
 * @param slabFields of each slab, which is a long array
 */
record Table(int ballastWords, int slabs, int slabFields, int entries) {
    static final Population.Shape HOLDER = new Population.Shape(1, 1);
    static final Population.Shape LEAF = new Population.Shape(0, 1);

    /** The most fields, or data words, that a scenario can give an object. */
    static final int LONGEST = 1 << 16;

    static Table of(int entries) {
        return new Table(0, 0, 0, entries);
    }

    int ballastObjects() {
        return (ballastWords + LONGEST - 1) / LONGEST;
    }

    /** The objects come to {@code ballastWords} with their headers. */
    Population.Shape ballast(int number) {
        return new Population.Shape(0, Math.max(1, Math.min(LONGEST, ballastWords - number * LONGEST) - 1));
    }

    Population.Shape slab() {
        return new Population.Shape(slabFields, 1);
    }

    int fieldOfSlab(int slab) {
        return ballastObjects() + slab;
    }

    int fieldOfEntry(int entry) {
        return fieldOfSlab(slabs) + entry;
    }

    Population.Shape array() {
        return new Population.Shape(fieldOfEntry(entries), 1);
    }

    int objects() {
        return 1 + array().fields() + entries;
    }

    int words() {
        return array().words() + ballastWords + slabs * slab().words() + entries * (HOLDER.words() + LEAF.words());
    }

    int largestWords() {
        return Math.max(array().words(), Math.max(Math.min(LONGEST, ballastWords), slab().words()));
    }
}
