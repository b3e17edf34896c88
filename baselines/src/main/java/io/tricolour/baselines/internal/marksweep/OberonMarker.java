package io.tricolour.baselines.internal.marksweep;

import io.tricolour.baselines.internal.space.Note;
import io.tricolour.baselines.internal.trace.Marker;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;

/**
 * Heeb and Pfister's marker for the Oberon system, which needs no stack. The word before each header is a type tag that
 * points to one of the {@link TypeDescriptors}.
 *
 * <ol>
 *   <li>Step the tag to the descriptor's next offset, and read the field there.
 *   <li>To go down, leave the tag where it is and put the parent in that field. The tag says later which field it was.
 *   <li>At the sentinel, adding it restores the tag. An array goes on with its next element, whose place the tag keeps too.
 *   <li>To go up, take the grandparent out of the parent's field, and put the child back.
 * </ol>
 */
final class OberonMarker extends Marker {
    private static final int NO_PARENT = 0;
    // Down, two tags and the field; up, the tag, the offset and the field twice.
    private static final int WORK_PER_DESCENT = 7;

    private final TypeDescriptors descriptors;

    OberonMarker(Environment environment) {
        super(environment);
        this.descriptors = new TypeDescriptors(environment);
    }

    @Override
    public void initialise() {
        descriptors.initialise();
    }

    @Override
    public long noteFor(int fields) {
        return Note.of(descriptors.of(fields));
    }

    @Override
    protected long markBelow(int start) {
        long tally = 1;
        int parent = NO_PARENT;
        int object = start;
        int element = 0;
        int tag = Note.low(memory.loadPlain(object - 1));
        while (true) {
            int offset = (int) memory.loadPlain(++tag);
            if (offset > 0) {
                int field = object + element + offset;
                int child = (int) memory.loadPlain(field);
                long header = tryMark(child);
                tally += 1 + tallyOf(child, header);
                if (header != ALREADY_MARKED) {
                    memory.storePlain(object - 1, Note.of(element, tag));
                    memory.storePlain(field, parent);
                    parent = object;
                    object = child;
                    element = 0;
                    tag = Note.low(memory.loadPlain(object - 1));
                    tally += WORK_PER_DESCENT;
                }
                continue;
            }
            tag += offset;
            element += (int) memory.loadPlain(tag);
            tally += 3;
            if (element < Header.fields(memory.loadPlain(object))) {
                continue;
            }
            memory.storePlain(object - 1, Note.of(tag));
            tally++;
            if (parent == NO_PARENT) {
                return tally;
            }
            long parentTag = memory.loadPlain(parent - 1);
            element = Note.high(parentTag);
            tag = Note.low(parentTag);
            int field = parent + element + (int) memory.loadPlain(tag);
            int grandparent = (int) memory.loadPlain(field);
            memory.storePlain(field, object);
            object = parent;
            parent = grandparent;
        }
    }
}
