package io.tricolour.concurrent.internal.classic;

import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * A heap of equal cells, each a colour word, a link for the free list, and room for an object. A cell is named by the
 * address of its object. A free cell is all zero, but for its colour and its link.
 */
final class Cells {
    static final int OVERHEAD = 2;
    static final long WHITE = 0;
    static final long GREY = 1;
    static final long BLACK = 2;
    /** The link of the last free cell. That of a cell in use is 0. */
    static final int END = 1;

    private final Memory memory;
    private final int first;
    private final int objectWords;
    private final int count;

    Cells(Environment environment, int objectWords) {
        this.memory = environment.memory();
        this.first = environment.heapBase() + OVERHEAD;
        this.objectWords = objectWords;
        this.count = environment.heapWords() / stride();
        if (count == 0) {
            throw new BadInputException("the heap is smaller than one cell of " + stride() * Long.BYTES + " bytes");
        }
    }

    static int colourWord(int cell) {
        return cell - 2;
    }

    static int linkWord(int cell) {
        return cell - 1;
    }

    /** Clears all cells and chains them in order. */
    void initialise() {
        memory.fill(first - OVERHEAD, count * stride(), 0);
        for (int index = 0; index < count; index++) {
            memory.storePlain(linkWord(at(index)), index + 1 < count ? at(index + 1) : END);
        }
    }

    /** Turns a white cell grey, and says whether it did. Null and the end of the list are ignored. */
    boolean shade(int cell) {
        return cell > END
                && memory.loadVolatile(colourWord(cell)) == WHITE
                && memory.compareAndSet(colourWord(cell), WHITE, GREY);
    }

    /** The same without looking first, which would give the checkers one more state for each shade. */
    void tryShade(int cell) {
        if (cell > END) {
            memory.compareAndSet(colourWord(cell), WHITE, GREY);
        }
    }

    int count() {
        return count;
    }

    int objectWords() {
        return objectWords;
    }

    int stride() {
        return OVERHEAD + objectWords;
    }

    int at(int index) {
        return first + index * stride();
    }

    /** The cell that covers a heap address, or 0 behind the last. */
    int covering(int address) {
        int index = (address - first + OVERHEAD) / stride();
        return index < count ? at(index) : 0;
    }
}
