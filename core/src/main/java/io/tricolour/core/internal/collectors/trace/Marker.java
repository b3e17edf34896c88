package io.tricolour.core.internal.collectors.trace;

import io.tricolour.core.internal.collectors.space.Cells;
import io.tricolour.core.internal.collectors.space.Counters;
import io.tricolour.core.parts.RootSet;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/** Sets {@link Cells#MARK} on all that the roots lead to. Markers differ in where they keep the way back. */
public abstract class Marker {
    protected static final long ALREADY_MARKED = 0;

    protected final Memory memory;
    private final int objectsMarked;

    protected Marker(Environment environment) {
        this.memory = environment.memory();
        this.objectsMarked = environment.counter(Counters.OBJECTS_MARKED);
    }

    public final void mark(RootSet roots, Host host) {
        long tally = 0;
        long rootCount = 0;
        for (int root = roots.first(); root != RootSet.END; root = roots.after(root)) {
            int object = (int) memory.loadPlain(root);
            long header = tryMark(object);
            if (header != ALREADY_MARKED) {
                tally += tallyOf(header) + markBelow(object);
            }
            rootCount++;
        }
        long objects = tally >>> Integer.SIZE;
        host.count(objectsMarked, objects);
        host.work(rootCount + workPerObject() * objects + (int) tally);
    }

    /** Marks what a newly marked object leads to, and returns the sum of {@link #tallyOf} over that. */
    protected abstract long markBelow(int start);

    /** The header is read and written, and the way back is written and read. */
    protected int workPerObject() {
        return 4;
    }

    /** Marks an object and returns its header, or {@link #ALREADY_MARKED}, which null is too. */
    protected final long tryMark(int object) {
        if (object == 0) {
            return ALREADY_MARKED;
        }
        long header = memory.loadPlain(object);
        if ((header & Cells.MARK) != 0) {
            return ALREADY_MARKED;
        }
        memory.storePlain(object, header | Cells.MARK);
        return header;
    }

    /** One object in the upper half, and its fields in the lower: two counts in one local. */
    protected static long tallyOf(long header) {
        return 1L << Integer.SIZE | Header.fields(header);
    }

    protected final int endOfFields(int object) {
        return Header.field(object, Header.fields(memory.loadPlain(object)));
    }
}
