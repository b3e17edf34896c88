package io.tricolour.baselines.internal.bakerlists;

import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.Gap;
import io.tricolour.baselines.internal.space.Wilderness;
import io.tricolour.core.PauseKind;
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
    // A shorter search takes less time than reading the clock for it would.
    private static final int LEAST_WORK_OF_A_PAUSE = 256;

    private final Memory memory;
    private final Rings rings;
    private final Wilderness wilderness;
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
        this.wilderness = new Wilderness(environment, true);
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
    int take(int words, Host host) {
        if (!bringToFront(words, host)) {
            wilderness.failed(words);
            return NO_CELL;
        }
        wilderness.taken(words);
        int cell = rings.next(free);
        int rest = sizeOf(cell) - words;
        rings.remove(cell);
        addFree(cell + words, rest);
        rings.addLast(unreached, cell);
        memory.storePlain(usedWord, usedWords() + words);
        return cell;
    }

    /** Next fit: turns the Free list until its first cell has {@code words}, and says whether one has. */
    boolean bringToFront(int words, Host host) {
        int cell = rings.next(free);
        return cell != free && (suits(cell, sizeOf(cell), words) || searchSlowPath(cell, words, host));
    }

    private boolean suits(int cell, int size, int words) {
        return size >= words && wilderness.admits(cell, words);
    }

    /**
     * Merges each cell with the free ones after it until it has {@code words}, and passes it over if they end first.
     * This is the sweep that the collection left out, so it is reported as work, and a long one as a pause.
     */
    private boolean searchSlowPath(int first, int words, Host host) {
        long work = 0;
        boolean paused = false;
        int cell = first;
        int size = sizeOf(cell);
        int lowest = first;
        while (cell != free && !suits(cell, size, words)) {
            if (!paused && work >= LEAST_WORK_OF_A_PAUSE) {
                paused = true;
                host.beginPause(PauseKind.ASSIST);
            }
            int neighbour = cell + size;
            if (size < words && neighbour < end && !isAllocated(neighbour + 1)) {
                size += sizeOf(neighbour);
                rings.remove(neighbour);
                memory.storePlain(neighbour + 1, 0);
                work += Rings.WORK_PER_REMOVAL + 4;
            } else {
                resize(cell, size);
                rings.remove(cell);
                rings.addLast(tooSmall, cell);
                lowest = Math.min(lowest, cell);
                cell = rings.next(free);
                size = cell == free ? 0 : sizeOf(cell);
                work += Rings.WORK_PER_MOVE + 5;
            }
        }
        if (cell != free) {
            resize(cell, size);
        } else {
            // Next fit would go on in mid-heap, where the newest objects divide the room that was wanted.
            rings.remove(lowest);
            rings.addFirst(tooSmall, lowest);
            work += Rings.WORK_PER_MOVE;
        }
        rings.moveAll(tooSmall, free);
        host.work(work);
        if (paused) {
            host.endPause();
        }
        return cell != free;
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
    void endEpoch(int scanned, long scannedWords, Host host) {
        rings.moveAll(unreached, free);
        rings.moveAll(scanned, unreached);
        memory.storePlain(usedWord, scannedWords);
        wilderness.collected(scannedWords, words -> bringToFront(words, host));
    }

    long epoch() {
        return memory.loadPlain(epochWord);
    }

    long usedWords() {
        return memory.loadPlain(usedWord);
    }

    boolean isAllocated(int object) {
        long header = memory.loadPlain(object);
        return (header & Header.FLAGS) == epoch() && Header.isObject(header);
    }

    void forEachObject(IntConsumer visitor) {
        for (int cell = rings.next(unreached); cell != unreached; cell = rings.next(cell)) {
            visitor.accept(cell + 1);
        }
    }

    private void resize(int cell, int words) {
        if (words != sizeOf(cell)) {
            erase(cell, words);
        }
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
