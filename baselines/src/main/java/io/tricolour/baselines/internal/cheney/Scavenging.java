package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.space.Note;
import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Thomas and Jones's collector for closures that share frames. A closure has one field, its frame, and its first data
 * word is a code that the {@link Scavengers} know. The stack is threaded through from-space as in {@link Stackless}.
 *
 * <ol>
 *   <li>A closure copies its frame, and visits only the slots that its code reads. Each closure does so for itself,
 *       which is why one scan of to-space would not do.
 *   <li>Any other reference to a frame visits all its slots.
 *   <li>Slots that nobody visited become null: the verifier follows every field, and must find nothing dead there.
 * </ol>
 */
final class Scavenging extends CopyOrder {
    private static final int TOP = 0;
    private static final int DONE = 0;
    /** The flag of a frame that only closures have reached so far. */
    private static final long PARTLY_VISITED = 1;

    private final Scavengers scavengers;

    Scavenging(Evacuator evacuator, Scavengers scavengers) {
        super(evacuator);
        this.scavengers = scavengers;
    }

    @Override
    public void visit(int address) {
        int original = follow(address, TOP, 0);
        int index = 0;
        while (original != TOP) {
            int field = fieldToVisit(Header.forwardee(load(original)), index++);
            if (field == DONE) {
                long wayBack = load(original + 1);
                original = Note.high(wayBack);
                index = Note.low(wayBack);
            } else {
                int child = follow(field, original, index);
                if (child != TOP) {
                    original = child;
                    index = 0;
                }
            }
        }
    }

    /** Visits a field. If its object's fields are still to do, leaves the way back in the original and returns that. */
    private int follow(int field, int parent, int nextIndex) {
        int original = (int) load(field);
        boolean copied = evacuator.visit(field) != Evacuator.NOTHING_COPIED;
        int copy = (int) load(field);
        if (copy == original) {
            return TOP;
        }
        long header = load(copy);
        if ((header & PARTLY_VISITED) != 0) {
            store(copy, header & ~PARTLY_VISITED);
        } else if (!copied || Header.fields(header) == 0) {
            return TOP;
        }
        store(original + 1, Note.of(parent, nextIndex));
        return original;
    }

    /** The address of an object's field, or of a closure's slot, with this number; {@link #DONE} after the last. */
    private int fieldToVisit(int copy, int index) {
        long header = load(copy);
        List<Integer> slots = scavengerOf(copy, header);
        if (slots == null) {
            return index < Header.fields(header) ? Header.field(copy, index) : DONE;
        }
        if (index == 0) {
            copyFrame(copy + 1);
        }
        int frame = (int) load(copy + 1);
        return frame != 0 && index < slots.size() && slots.get(index) < Header.fields(load(frame))
                ? Header.field(frame, slots.get(index))
                : DONE;
    }

    private @Nullable List<Integer> scavengerOf(int copy, long header) {
        return Header.fields(header) == 1 && Header.dataWords(header) > 0 ? scavengers.slotsOf(load(copy + 2)) : null;
    }

    private void copyFrame(int field) {
        int frame = evacuator.visit(field);
        if (frame != Evacuator.NOTHING_COPIED) {
            long header = load(frame);
            store(frame, Header.fields(header) == 0 ? header : header | PARTLY_VISITED);
        }
    }

    @Override
    public void finish(Host host) {
        for (int object = toSpace; object < evacuator.free(); ) {
            long header = load(object);
            if ((header & PARTLY_VISITED) != 0) {
                store(object, header & ~PARTLY_VISITED);
                clearUnvisited(object, Header.fields(header));
            }
            object += Header.words(header);
        }
        super.finish(host);
    }

    private void clearUnvisited(int frame, int slots) {
        for (int slot = frame + 1; slot <= frame + slots; slot++) {
            long target = load(slot);
            if (target < toSpace || target >= evacuator.free()) {
                store(slot, 0);
            }
        }
    }
}
