package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.space.Note;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;

/** A place in to-space that moves from field to field. It keeps its object, since a page may begin in the middle of one. */
final class FieldCursor {
    private final Memory memory;
    private int object;
    private int address;
    private long headersRead;

    FieldCursor(Memory memory) {
        this.memory = memory;
    }

    /** The address is anywhere from the object's header to just after its end. */
    void moveTo(int inObject, int atAddress) {
        object = inObject;
        address = atAddress;
    }

    /** Moves on to the nearest field, and says whether there is one below {@code limit}. */
    boolean seek(int limit) {
        while (address < limit) {
            long header = memory.loadPlain(object);
            headersRead++;
            address = Math.max(address, object + 1);
            if (address < Header.field(object, Header.fields(header))) {
                return address < limit;
            }
            object += Header.words(header);
            address = object;
        }
        return false;
    }

    /** Steps over the field that {@link #seek} found, and returns it. */
    int take() {
        return address++;
    }

    void begin(int toSpace) {
        moveTo(toSpace, toSpace);
        headersRead = 0;
    }

    /** Since {@link #begin}. */
    long headersRead() {
        return headersRead;
    }

    long save() {
        return Note.of(object, address);
    }

    void restore(long saved) {
        moveTo(Note.high(saved), Note.low(saved));
    }
}
