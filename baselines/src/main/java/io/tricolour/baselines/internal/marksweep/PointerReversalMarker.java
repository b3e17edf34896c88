package io.tricolour.baselines.internal.marksweep;

import io.tricolour.baselines.internal.space.Note;
import io.tricolour.baselines.internal.trace.Marker;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;

/**
 * Schorr, Waite and Deutsch: the field that was followed down holds the way back up, and is restored on return. A field
 * has room for two addresses, the parent and the parent's own reversed field, so objects need no counter.
 */
final class PointerReversalMarker extends Marker {
    // The way back is written and read, the field restored, and the parent's header read again.
    private static final int WORK_PER_DESCENT = 4;

    PointerReversalMarker(Environment environment) {
        super(environment);
    }

    @Override
    protected long markBelow(int start) {
        long tally = 0;
        long wayBack = Note.EMPTY;
        int object = start;
        int end = endOfFields(start);
        for (int field = start + 1; field < end || object != start; field++) {
            if (field == end) {
                int child = object;
                object = Note.high(wayBack);
                field = Note.low(wayBack);
                end = endOfFields(object);
                wayBack = memory.loadPlain(field);
                memory.storePlain(field, child);
                continue;
            }
            int child = (int) memory.loadPlain(field);
            long header = tryMark(child);
            tally += tallyOf(child, header);
            if (header != ALREADY_MARKED) {
                tally += WORK_PER_DESCENT;
                memory.storePlain(field, wayBack);
                wayBack = Note.of(object, field);
                object = child;
                field = child;
                end = Header.field(child, Header.fields(header));
            }
        }
        return tally;
    }
}
