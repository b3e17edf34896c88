package io.tricolour.explorer.internal.scenario;

import io.tricolour.core.internal.machine.Operations;

/** What a statement does. References are named by root slot, and numbers by their index among the block's. */
public interface Action {
    /** Performs it as one step, and says how it leaves the thread. */
    Effect perform(Operations heap, long[] numbers);

    /** How an action leaves its thread. */
    enum Effect {
        DONE,
        NO_ROOM,
        /** The thread is to leave the heap and come back. */
        PARK,
        DETACHED
    }

    /** {@code x = new 2 value 7}. */
    record New(int into, int fields, long value) implements Action {
        /** The size of the object: header, fields and number. */
        public int words() {
            return 1 + fields + 1;
        }

        @Override
        public Effect perform(Operations heap, long[] numbers) {
            if (!heap.tryAllocate(into, fields, 1)) {
                return Effect.NO_ROOM;
            }
            // Not writing a zero lets a scenario see whether a reused cell was cleared.
            if (value != 0) {
                heap.writeData(into, 0, value);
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

    /** {@code n = x.value}. */
    record ReadValue(int number, int base) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            numbers[number] = heap.isNull(base) ? 0 : heap.readData(base, 0);
            return Effect.DONE;
        }
    }

    /** {@code x.value = 7}. */
    record WriteValue(int base, long value) implements Action {
        @Override
        public Effect perform(Operations heap, long[] numbers) {
            if (!heap.isNull(base)) {
                heap.writeData(base, 0, value);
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
