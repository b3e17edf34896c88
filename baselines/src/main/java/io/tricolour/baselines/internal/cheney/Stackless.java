package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.space.Note;
import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.core.spi.Header;

/**
 * Depth first with no stack of its own, after Thomas and Jones. Once an object is copied, the first field of the original
 * is spare: it holds the frame, which names the parent's original and where to go on in the parent's copy.
 */
final class Stackless extends CopyOrder {
    private static final int TOP = 0;
    // A frame is written and read, and leads back through a forwarding word.
    private static final int WORK_PER_FRAME = 3;

    Stackless(Evacuator evacuator) {
        super(evacuator);
    }

    @Override
    public void visit(int address) {
        int original = TOP;
        int field = address;
        int end = address + 1;
        while (field < end || original != TOP) {
            if (field == end) {
                long frame = memory.loadPlain(original + 1);
                original = Note.high(frame);
                field = Note.low(frame);
                end = original == TOP ? field : endOfFields(Header.forwardee(memory.loadPlain(original)));
                continue;
            }
            int child = (int) load(field);
            int copy = evacuator.visit(field++);
            if (copy != Evacuator.NOTHING_COPIED && endOfFields(copy) > copy + 1) {
                memory.storePlain(child + 1, Note.of(original, field));
                work += WORK_PER_FRAME;
                original = child;
                field = copy + 1;
                end = endOfFields(copy);
            }
        }
    }

    private int endOfFields(int object) {
        return Header.field(object, Header.fields(load(object)));
    }
}
