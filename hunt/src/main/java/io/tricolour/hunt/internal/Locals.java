package io.tricolour.hunt.internal;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.verify.References;
import io.tricolour.core.spi.Header;
import io.tricolour.explorer.internal.variation.Chance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's locals, and a look at what they hold. A local gets the next root slot when it is first set, as it would
 * from the parser.
 */
final class Locals {
    private static final int FIELDS_LOOKED_AT = 6;

    private final long[] words;
    private final Layout layout;
    private final @Nullable References references;
    private final int thread;
    private final int[] slots;
    private int declared;

    /** For a setup, which is written before there is a heap to look at. */
    Locals(Layout layout) {
        this(new long[0], layout, null, 0);
    }

    Locals(long[] words, Layout layout, @Nullable References references, int thread) {
        this.words = words;
        this.layout = layout;
        this.references = references;
        this.thread = thread;
        this.slots = new int[layout.roots().slots()];
        Arrays.fill(slots, Mutator.NULL);
    }

    int count() {
        return slots.length;
    }

    /** The next local, round and round. */
    int after(int local) {
        return local + 1 == slots.length ? 0 : local + 1;
    }

    /** The slot to read a local from: {@link Mutator#NULL} for one that was never set, and for that constant. */
    int in(int local) {
        return local == Mutator.NULL ? Mutator.NULL : slots[local];
    }

    int out(int local) {
        if (slots[local] == Mutator.NULL) {
            slots[local] = declared++;
        }
        return slots[local];
    }

    boolean isNull(int local) {
        return object(local) == 0;
    }

    boolean same(int first, int second) {
        return object(first) == object(second);
    }

    int fields(int local) {
        return Header.fields(headerAt(object(local)));
    }

    int dataWords(int local) {
        return isWeak(local) ? 0 : Header.dataWords(headerAt(object(local)));
    }

    boolean isWeak(int local) {
        return Header.isWeak(headerAt(object(local)));
    }

    /** A field that holds a weak reference, as far as can be seen without the collector, or -1. */
    int weakField(int local, Chance chance) {
        int fields = fields(local);
        int first = fields == 0 ? 0 : chance.below(fields);
        for (int looked = 0; looked < Math.min(fields, FIELDS_LOOKED_AT); looked++) {
            int field = (first + looked) % fields;
            if (Header.isWeak(headerAt(referenceAt(Header.field(object(local), field))))) {
                return field;
            }
        }
        return -1;
    }

    boolean isEmpty(int local, int field) {
        return referenceAt(Header.field(object(local), field)) == 0;
    }

    boolean isEmptyGlobal(int global) {
        return referenceAt(layout.roots().global(global)) == 0;
    }

    /** A field that is empty, or not, if one is soon found; otherwise any. The object has fields. */
    int field(int local, boolean empty, Chance chance) {
        int fields = fields(local);
        int first = fields > FIELDS_LOOKED_AT && chance.oneIn(2) ? fields - chance.between(1, 2) : chance.below(fields);
        for (int looked = 0; looked < Math.min(fields, FIELDS_LOOKED_AT); looked++) {
            if (isEmpty(local, (first + looked) % fields) == empty) {
                return (first + looked) % fields;
            }
        }
        return first;
    }

    /** Whether a field leads to an object with fields, as far as can be seen without the collector. */
    boolean leadsOn(int local, int field) {
        int target = referenceAt(Header.field(object(local), field));
        return target != 0 && (headerAt(target) == 0 || Header.fields(headerAt(target)) > 0);
    }

    /** What a field of the object in a global holds, or 0. */
    int peek(int global, int field) {
        int object = referenceAt(layout.roots().global(global));
        return field < Header.fields(headerAt(object)) ? referenceAt(Header.field(object, field)) : 0;
    }

    int heapBase() {
        return layout.heapBase();
    }

    private int object(int local) {
        return in(local) == Mutator.NULL ? 0 : (int) words[layout.roots().slot(thread, slots[local])];
    }

    private int referenceAt(int place) {
        return (int) (references == null ? words[place] : references.decodeAny(place, words[place]));
    }

    private long headerAt(int object) {
        return layout.isInHeap(object) && Header.isObject(words[object]) ? words[object] : 0;
    }
}
