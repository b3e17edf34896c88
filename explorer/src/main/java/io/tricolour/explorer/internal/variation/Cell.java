package io.tricolour.explorer.internal.variation;

import java.util.Arrays;

/** An object of a {@link DryRun}. The globals are the fields of one, and so are a block's locals. */
final class Cell {
    static final Cell NULL = new Cell(0, 0, -1, 0, 0);

    final Cell[] fields;
    final int dataWords;

    /** Its place in the order of allocation; negative for null and for roots. */
    final int number;

    final int bornInBlock;
    final int collectionsBeforeBirth;
    boolean isWeak;

    /** Of a weak reference; any other cell's is itself. */
    Cell target = this;

    Cell(int fields, int dataWords, int number, int bornInBlock, int collectionsBeforeBirth) {
        this.fields = new Cell[fields];
        this.dataWords = dataWords;
        this.number = number;
        this.bornInBlock = bornInBlock;
        this.collectionsBeforeBirth = collectionsBeforeBirth;
        Arrays.fill(this.fields, NULL);
    }

    static Cell roots(int count) {
        return new Cell(count, 0, -1, 0, 0);
    }

    boolean isObject() {
        return number >= 0;
    }

    int words() {
        return 1 + fields.length + dataWords;
    }

    /** The objects that it leads to, itself included, as bits by their numbers. */
    long reach(long known) {
        if (isObject() && isIn(known)) {
            return known;
        }
        long reached = isObject() ? known | 1L << number : known;
        for (Cell child : fields) {
            reached = child.reach(reached);
        }
        return reached;
    }

    boolean isIn(long objects) {
        return isObject() && (objects >> number & 1) != 0;
    }
}
