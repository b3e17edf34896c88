package io.tricolour.explorer.internal.scenario;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.Labelled;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.parts.WeakList;

/** What a statement does. References are named by root slot, and numbers by their index among the block's. */
public interface Action {
    /** Performs it as one step, and says how it leaves the thread. */
    Effect perform(Operations heap, long[] numbers);

    /** The size of the object that it allocates, or 0. */
    default int words() {
        return 0;
    }

    /** How an action leaves its thread. */
    enum Effect {
        DONE,
        NO_ROOM,
        /** The thread is to leave the heap and come back. */
        PARK,
        /** The thread is to ask for room once, as if an allocation had failed. */
        COLLECT,
        /** The thread is to have a cycle run, and to wait for its end. */
        AWAIT_CYCLE,
        /** The thread is to leave the heap, ask the inspector, and come back. */
        INSPECT,
        DETACHED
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
        public Effect perform(Operations heap, long[] numbers) {
            if (!heap.tryAllocate(into, fields, dataWords)) {
                return Effect.NO_ROOM;
            }
            writeValue(heap);
            return Effect.DONE;
        }

        /** Not writing a zero lets a scenario see whether a reused cell was cleared. */
        public void writeValue(Operations heap) {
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
        public Effect perform(Operations heap, long[] numbers) {
            return heap.tryAllocateWeak(into, target) ? Effect.DONE : Effect.NO_ROOM;
        }
    }

    /** {@code q = get w}. */
    record Get(int into, int weak) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            if (heap.isNull(weak)) {
                heap.move(into, Mutator.NULL);
            } else {
                heap.loadWeak(into, weak);
            }
            return Effect.DONE;
        }
    }

    /** {@code x = y}, {@code x = null}. */
    record Assign(int into, int value) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            heap.move(into, value);
            return Effect.DONE;
        }
    }

    /** {@code x = g}, {@code x = y.0}. */
    record Load(int into, Place place) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            place.load(heap, into);
            return Effect.DONE;
        }
    }

    /** {@code g = x}, {@code y.0 = x}. */
    record Store(Place place, int value) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            place.store(heap, value);
            return Effect.DONE;
        }
    }

    /** {@code n = x.value}, {@code n = x.value[2]}. */
    record ReadValue(int number, int base, int index) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            numbers[number] = heap.isNull(base) ? 0 : heap.readData(base, index);
            return Effect.DONE;
        }
    }

    /** {@code x.value = 7}, {@code x.value[2] = 7}. */
    record WriteValue(int base, int index, long value) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            if (!heap.isNull(base)) {
                heap.writeData(base, index, value);
            }
            return Effect.DONE;
        }
    }

    /** {@code n = cas PLACE old new}. */
    record CompareAndSet(int number, Place place, int expected, int value) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            numbers[number] = place.compareAndSet(heap, expected, value) ? 1 : 0;
            return Effect.DONE;
        }
    }

    /** {@code x = swap PLACE y}. */
    record Swap(int into, Place place, int value) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            place.swap(heap, into, value);
            return Effect.DONE;
        }
    }

    /** {@code copy x y}. */
    record Copy(int to, int from) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            if (!heap.isNull(to) && !heap.isNull(from)) {
                heap.copy(to, 0, from, 0, Math.min(heap.fields(to), heap.fields(from)));
            }
            return Effect.DONE;
        }
    }

    /** {@code copy x.1 y.0 2}. */
    record CopyRange(int to, int toField, int from, int fromField, int count) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            if (!heap.isNull(to) && !heap.isNull(from)) {
                heap.copy(to, toField, from, fromField, count);
            }
            return Effect.DONE;
        }
    }

    /** {@code collect}. */
    record Collect() implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            return Effect.COLLECT;
        }
    }

    /** {@code collect wait}, {@code collect minor}, {@code collect full}. */
    record AwaitCycle(Kind kind) implements Action {
        /** How the cycle is asked for. */
        public enum Kind implements Labelled {
            /** As {@code collect} does. */
            WAIT,
            /** In whichever way may give the collector's least cycle. */
            MINOR,
            /** As {@code Heap.collect} does. */
            FULL
        }

        @Override
        public Effect perform(Operations heap, long[] numbers) {
            return Effect.AWAIT_CYCLE;
        }
    }

    /** {@code inspect}. */
    record Inspect() implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            return Effect.INSPECT;
        }
    }

    /** {@code n = same x y}. */
    record Same(int number, int first, int second) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            numbers[number] = heap.same(first, second) ? 1 : 0;
            return Effect.DONE;
        }
    }

    /** {@code park}. */
    record Park() implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            return Effect.PARK;
        }
    }

    /** {@code reattach}: the thread ends, and a new one takes its number. */
    record Reattach() implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            heap.detach();
            return Effect.DETACHED;
        }
    }
}
