package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;
import java.util.function.IntConsumer;

/**
 * How objects lie in a space. A cell is the collector's {@link Note}, if it needs one, then the object, then padding.
 * Cells and {@link Gap}s tile the space, so it can be walked.
 *
 * @param prefix 1 with a note, else 0
 * @param granule the power of two that every cell's size is a multiple of
 * @param minimum the size of the smallest cell
 */
public record Cells(int prefix, int granule, int minimum) {
    /** Objects end to end. */
    public static final Cells PACKED = new Cells(0, 1, 1);

    /** The flag of a marked object. */
    public static final long MARK = 8;

    private static final int FARTHEST_HEADER = 256;

    /** Cells that a free list can hold: each has room for a gap word and a link. */
    public static Cells linkable(int prefix, int granule) {
        return new Cells(prefix, granule, Math.max(granule, FreeStore.SMALLEST_CHUNK));
    }

    /** A guess, for pictures: looks back a little, not below {@code start}, for a header that covers the address. */
    public static int objectCovering(Memory memory, int address, int start) {
        for (int object = address; object >= Math.max(start, address - FARTHEST_HEADER); object--) {
            long header = memory.loadPlain(object);
            if (Header.isObject(header) && address - object <= Header.words(header)) {
                return object;
            }
        }
        return 0;
    }

    public int sizeOf(int objectWords) {
        return Math.max(minimum, (prefix + objectWords + granule - 1) & -granule);
    }

    public void forEachObject(Memory memory, int start, int end, IntConsumer visitor) {
        for (int cell = start; cell < end; ) {
            long first = memory.loadPlain(cell);
            if (Gap.is(first)) {
                cell += Gap.words(first);
            } else {
                visitor.accept(cell + prefix);
                cell += sizeOf(Header.words(memory.loadPlain(cell + prefix)));
            }
        }
    }
}
