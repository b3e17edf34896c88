package io.tricolour.core.internal.collectors.bakerlists;

import io.tricolour.core.internal.collectors.space.Cells;
import io.tricolour.core.internal.collectors.space.Gap;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import java.util.function.IntConsumer;

/**
 * The Free and Unreached lists, and allocation from one into the other. A cell is its links, then an object or a {@link
 * Gap} with the cell's size.
 *
 * <p>A collection never touches a dead object, so it is still an object on the Free list. What gives it away is its
 * <em>epoch</em>, the flags of its header, which only reached objects have had advanced. Free neighbours are merged when
 * an allocation needs them to be.
 */
final class ListedSpace {
    /** Even sizes, so that every remainder is a cell. */
    static final Cells CELLS = Cells.linkable(1, 2);

    static final int NO_CELL = 0;

    private static final int EPOCHS_BETWEEN_ERASURES = 8;

    private final Memory memory;
    private final Rings rings;
    private final int start;
    private final int end;
    private final int free;
    private final int unreached;
    private final int tooSmall;
    private final int epochWord;
    private final int usedWord;

    ListedSpace(Environment environment, Rings rings) {
        this.memory = environment.memory();
        this.rings = rings;
        this.start = environment.heapBase();
        this.end = start + (environment.heapWords() & -CELLS.granule());
        this.free = environment.reserve("free list", 1);
        this.unreached = environment.reserve("unreached list", 1);
        this.tooSmall = environment.reserve("passed over", 1);
        this.epochWord = environment.reserve("epoch", 1);
        this.usedWord = environment.reserve("used", 1);
    }

    void initialise() {
        rings.clear(free);
        rings.clear(unreached);
        rings.clear(tooSmall);
        addFree(start, end - start);
    }

    /** Moves a cell from Free to Unreached, with only its links written. One thread at a time. */
    int take(int words) {
        if (!bringToFront(words)) {
            return NO_CELL;
        }
        int cell = rings.next(free);
        int rest = sizeOf(cell) - words;
        rings.remove(cell);
        addFree(cell + words, rest);
        rings.addLast(unreached, cell);
        memory.storePlain(usedWord, usedWords() + words);
        return cell;
    }

    /** Next fit: turns the Free list until its first cell has {@code words}, and says whether one has. */
    boolean bringToFront(int words) {
        while (!rings.isEmpty(free) && grow(rings.next(free), words) < words) {
            int cell = rings.next(free);
            rings.remove(cell);
            rings.addLast(tooSmall, cell);
        }
        boolean found = !rings.isEmpty(free);
        rings.moveAll(tooSmall, free);
        return found;
    }

    /** Makes every object unreached, and returns the epoch for those that will be reached. */
    long beginEpoch(Host host) {
        long epoch = (epoch() + 1) & Header.FLAGS;
        if (epoch % EPOCHS_BETWEEN_ERASURES == 0) {
            // Epochs come round again, so an object that has lain on the Free list for long must stop being one.
            long cells = 0;
            for (int cell = rings.next(free); cell != free; cell = rings.next(cell)) {
                erase(cell, sizeOf(cell));
                cells++;
            }
            host.work(3 * cells);
        }
        memory.storePlain(epochWord, epoch);
        return epoch;
    }

    /** Free takes what is still on Unreached, and Unreached takes Scanned. */
    void endEpoch(int scanned, long scannedWords) {
        rings.moveAll(unreached, free);
        rings.moveAll(scanned, unreached);
        memory.storePlain(usedWord, scannedWords);
    }

    long epoch() {
        return memory.loadPlain(epochWord);
    }

    long usedWords() {
        return memory.loadPlain(usedWord);
    }

    boolean isAllocated(int object) {
        return memory.loadBits(object, Header.TAG | Header.FLAGS) == (Header.OBJECT | epoch());
    }

    void forEachObject(IntConsumer visitor) {
        for (int cell = rings.next(unreached); cell != unreached; cell = rings.next(cell)) {
            visitor.accept(cell + 1);
        }
    }

    /** Merges a free cell with the free ones after it until it has {@code words}, and returns its size. */
    private int grow(int cell, int words) {
        int first = sizeOf(cell);
        int size = first;
        while (size < words && cell + size < end && !isAllocated(cell + size + 1)) {
            int neighbour = cell + size;
            size += sizeOf(neighbour);
            rings.remove(neighbour);
            memory.storePlain(neighbour + 1, 0);
        }
        if (size != first) {
            erase(cell, size);
        }
        return size;
    }

    private void addFree(int cell, int words) {
        if (words > 0) {
            memory.storePlain(cell + 1, Gap.of(words));
            rings.addFirst(free, cell);
        }
    }

    private void erase(int cell, int words) {
        memory.storePlain(cell + 1, Gap.of(words));
        memory.discard(cell + 2, words - 2);
    }

    private int sizeOf(int cell) {
        long word = memory.loadPlain(cell + 1);
        return Gap.is(word) ? Gap.words(word) : CELLS.sizeOf(Header.words(word));
    }
}
