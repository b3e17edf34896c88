package io.tricolour.baselines.internal.trace;

import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.baselines.internal.space.Note;
import io.tricolour.core.parts.RootSet;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/** Sets {@link Cells#MARK} on all that the roots lead to. Markers differ in where they keep the way back. */
public abstract class Marker {
    protected static final long ALREADY_MARKED = 0;

    private static final int WORK_BITS = 34;
    private static final long ONE_OBJECT = 1L << WORK_BITS;

    protected final Memory memory;
    private final int objectsMarked;

    protected Marker(Environment environment) {
        this.memory = environment.memory();
        this.objectsMarked = environment.counter(Counters.OBJECTS_MARKED);
    }

    /** Writes the marker's own tables, if it has any. */
    public void initialise() {}

    /** What the word before a new object's header holds, in cells that have one. */
    public long noteFor(int fields) {
        return Note.EMPTY;
    }

    public final void mark(RootSet roots, Host host) {
        long tally = 0;
        for (int root = roots.first(); root != RootSet.END; root = roots.after(root)) {
            int object = (int) memory.loadPlain(root);
            long header = tryMark(object);
            tally += tallyOf(object, header);
            if (header != ALREADY_MARKED) {
                tally += markBelow(object);
            }
        }
        host.count(objectsMarked, tally >>> WORK_BITS);
        host.work(tally & (ONE_OBJECT - 1));
    }

    /**
     * Marks what a newly marked object leads to. Returns {@link #tallyOf} summed over the fields, plus the words read and
     * written for the way back.
     */
    protected abstract long markBelow(int start);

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

    /** Two counts in one local, for reading a reference and {@link #tryMark}: objects in the upper bits, work below. */
    protected static long tallyOf(int object, long header) {
        if (header != ALREADY_MARKED) {
            return ONE_OBJECT + 3;
        }
        return object == 0 ? 1 : 2;
    }

    protected final int endOfFields(int object) {
        return Header.field(object, Header.fields(memory.loadPlain(object)));
    }

    /** The object if the last {@link #mark} reached it, and otherwise 0. */
    public final int survivor(int object) {
        return (memory.loadPlain(object) & Cells.MARK) != 0 ? object : 0;
    }
}
