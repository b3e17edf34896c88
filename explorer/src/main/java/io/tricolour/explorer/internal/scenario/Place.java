package io.tricolour.explorer.internal.scenario;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.Operations;

/** Where a reference can be stored. The arguments of its methods are root slots, or {@link Mutator#NULL}. */
public sealed interface Place {
    void load(Operations heap, int into);

    void store(Operations heap, int value);

    boolean compareAndSet(Operations heap, int expected, int value);

    void swap(Operations heap, int into, int value);

    /** A shared root. */
    record Global(int index) implements Place {
        @Override
        public void load(Operations heap, int into) {
            heap.loadGlobal(into, index);
        }

        @Override
        public void store(Operations heap, int value) {
            heap.storeGlobal(index, value);
        }

        @Override
        public boolean compareAndSet(Operations heap, int expected, int value) {
            return heap.compareAndSetGlobal(index, expected, value);
        }

        @Override
        public void swap(Operations heap, int into, int value) {
            heap.swapGlobal(into, index, value);
        }
    }

    /** A field of the object in slot {@code base}. If there is none, nothing is written and null is read. */
    record Field(int base, int index) implements Place {
        @Override
        public void load(Operations heap, int into) {
            if (heap.isNull(base)) {
                heap.move(into, Mutator.NULL);
            } else {
                heap.load(into, base, index);
            }
        }

        @Override
        public void store(Operations heap, int value) {
            if (!heap.isNull(base)) {
                heap.store(base, index, value);
            }
        }

        @Override
        public boolean compareAndSet(Operations heap, int expected, int value) {
            return !heap.isNull(base) && heap.compareAndSet(base, index, expected, value);
        }

        @Override
        public void swap(Operations heap, int into, int value) {
            if (heap.isNull(base)) {
                heap.move(into, Mutator.NULL);
            } else {
                heap.swap(into, base, index, value);
            }
        }
    }
}
