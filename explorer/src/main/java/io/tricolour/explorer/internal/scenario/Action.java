package io.tricolour.explorer.internal.scenario;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.Labelled;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.parts.WeakList;

/** What a statement does. References are named by root slot, and numbers by their index among the block's. */
public interface Action {
    /** Makes its object, if it has one. False if there is no room, and then it is not performed. */
    default boolean allocate(Operations heap) {
        return true;
    }

    /** Does all the rest that it does to the heap, as one step. */
    void perform(Operations heap, long[] numbers);

    /** The size of the object that it allocates, or 0. */
    default int words() {
        return 0;
    }

    default boolean awaitsCycle() {
        return false;
    }

    /** A statement with no operand, which the thread carries out itself. */
    enum Command implements Action, Labelled {
        /** Leaves the heap and comes back. */
        PARK,
        /** The thread ends, and a new one takes its number. */
        REATTACH,
        /** Leaves the heap, asks the inspector, and comes back. */
        INSPECT,
        /** Asks for room once, as if an allocation had failed. */
        COLLECT,
        /** The same, and then waits for the cycle's end. */
        COLLECT_WAIT,
        /** Waits for a cycle, asked for in whichever way may give the collector's least. */
        COLLECT_MINOR,
        /** Waits for a cycle, as {@code Heap.collect} does. */
        COLLECT_FULL;

        @Override
        public void perform(Operations heap, long[] numbers) {
            if (this == REATTACH) {
                heap.detach();
            }
        }

        @Override
        public boolean awaitsCycle() {
            return this == COLLECT_WAIT || this == COLLECT_MINOR || this == COLLECT_FULL;
        }
    }

    /** {@code x = new 2 data 3 value 7}. The value goes into the first data word. */
    record New(int into, int fields, int dataWords, long value) implements Action {
        /** With the usual one data word. */
        public New(int into, int fields, long value) {
            this(into, fields, 1, value);
        }

        /** The size of the object: header, fields and data. */
        @Override
        public int words() {
            return 1 + fields + dataWords;
        }

        @Override
        public boolean allocate(Operations heap) {
            return heap.tryAllocate(into, fields, dataWords);
        }

        /** Not writing a zero lets a scenario see whether a reused cell was cleared. */
        @Override
        public void perform(Operations heap, long[] numbers) {
            if (value != 0) {
                heap.writeData(into, 0, value);
            }
        }
    }

    /** {@code w = weak p}. */
    record Weak(int into, int target) implements Action {
        @Override
        public int words() {
            return WeakList.WORDS;
        }

        @Override
        public boolean allocate(Operations heap) {
            return heap.tryAllocateWeak(into, target);
        }

        @Override
        public void perform(Operations heap, long[] numbers) {}
    }

    /** {@code q = get w}. */
    record Get(int into, int weak) implements Action {
        @Override
        public void perform(Operations heap, long[] numbers) {
            if (heap.isNull(weak)) {
                heap.move(into, Mutator.NULL);
            } else {
                heap.loadWeak(into, weak);
            }
        }
    }

    /** {@code x = y}, {@code x = null}. */
    record Assign(int into, int value) implements Action {
        @Override
        public void perform(Operations heap, long[] numbers) {
            heap.move(into, value);
        }
    }

    /** {@code x = g}, {@code x = y.0}. */
    record Load(int into, Place place) implements Action {
        @Override
        public void perform(Operations heap, long[] numbers) {
            place.load(heap, into);
        }
    }

    /** {@code g = x}, {@code y.0 = x}. */
    record Store(Place place, int value) implements Action {
        @Override
        public void perform(Operations heap, long[] numbers) {
            place.store(heap, value);
        }
    }

    /** {@code n = x.value}, {@code n = x.value[2]}. */
    record ReadValue(int number, int base, int index) implements Action {
        @Override
        public void perform(Operations heap, long[] numbers) {
            numbers[number] = heap.isNull(base) ? 0 : heap.readData(base, index);
        }
    }

    /** {@code x.value = 7}, {@code x.value[2] = 7}. */
    record WriteValue(int base, int index, long value) implements Action {
        @Override
        public void perform(Operations heap, long[] numbers) {
            if (!heap.isNull(base)) {
                heap.writeData(base, index, value);
            }
        }
    }

    /** {@code n = cas PLACE old new}. */
    record CompareAndSet(int number, Place place, int expected, int value) implements Action {
        @Override
        public void perform(Operations heap, long[] numbers) {
            numbers[number] = place.compareAndSet(heap, expected, value) ? 1 : 0;
        }
    }

    /** {@code x = swap PLACE y}. */
    record Swap(int into, Place place, int value) implements Action {
        @Override
        public void perform(Operations heap, long[] numbers) {
            place.swap(heap, into, value);
        }
    }

    /** {@code copy x y}. */
    record Copy(int to, int from) implements Action {
        @Override
        public void perform(Operations heap, long[] numbers) {
            if (!heap.isNull(to) && !heap.isNull(from)) {
                heap.copy(to, 0, from, 0, Math.min(heap.fields(to), heap.fields(from)));
            }
        }
    }

    /** {@code copy x.1 y.0 2}. */
    record CopyRange(int to, int toField, int from, int fromField, int count) implements Action {
        @Override
        public void perform(Operations heap, long[] numbers) {
            if (!heap.isNull(to) && !heap.isNull(from)) {
                heap.copy(to, toField, from, fromField, count);
            }
        }
    }

    /** {@code n = same x y}. */
    record Same(int number, int first, int second) implements Action {
        @Override
        public void perform(Operations heap, long[] numbers) {
            numbers[number] = heap.same(first, second) ? 1 : 0;
        }
    }
}
