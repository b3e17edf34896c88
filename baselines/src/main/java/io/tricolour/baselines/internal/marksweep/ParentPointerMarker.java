package io.tricolour.baselines.internal.marksweep;

import io.tricolour.baselines.internal.space.Note;
import io.tricolour.baselines.internal.trace.Marker;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;

/** Spreads the stack over the objects: the word before each header names the parent, and where to go on in it. */
final class ParentPointerMarker extends Marker {
    // The way back is written, read and cleared, and the parent's header read again.
    private static final int WORK_PER_DESCENT = 4;

    ParentPointerMarker(Environment environment) {
        super(environment);
    }

    @Override
    protected long markBelow(int start) {
        long tally = 0;
        int object = start;
        int field = start + 1;
        int end = endOfFields(start);
        while (field < end || object != start) {
            if (field == end) {
                long wayBack = memory.loadPlain(object - 1);
                memory.storePlain(object - 1, Note.EMPTY);
                object = Note.high(wayBack);
                field = Note.low(wayBack);
                end = endOfFields(object);
                continue;
            }
            int child = (int) memory.loadPlain(field++);
            long header = tryMark(child);
            tally += tallyOf(child, header);
            if (header != ALREADY_MARKED) {
                tally += WORK_PER_DESCENT;
                memory.storePlain(child - 1, Note.of(object, field));
                object = child;
                field = child + 1;
                end = field + Header.fields(header);
            }
        }
        return tally;
    }
}
