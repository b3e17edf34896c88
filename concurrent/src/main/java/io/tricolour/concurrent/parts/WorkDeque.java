package io.tricolour.concurrent.parts;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * A bounded work-stealing deque of numbers other than 0, after Chase and Lev. One actor owns it, and pushes and pops at
 * the bottom. Any other may steal from the top, where the oldest work is. Each number is taken exactly once, and
 * whoever takes it sees what the owner wrote before the push. Every method is wait-free.
 */
public final class WorkDeque {
    private final Memory memory;
    private final int capacity;
    private final int top;
    private final int bottom;
    private final int slots;

    /** An empty one. The capacity is a power of two. */
    public WorkDeque(Environment environment, String name, int capacity) {
        if (Integer.bitCount(capacity) != 1) {
            throw new IllegalArgumentException("the capacity of " + name + " is not a power of two: " + capacity);
        }
        this.memory = environment.memory();
        this.capacity = capacity;
        this.top = environment.reserve("top of " + name, 1);
        this.bottom = environment.reserve("bottom of " + name, 1);
        this.slots = environment.reserve(name, capacity);
    }

    /** For the owner. False if the deque is full. */
    public boolean push(int item) {
        long end = memory.loadPlain(bottom);
        if (end - memory.loadAcquire(top) >= capacity) {
            return false;
        }
        memory.storePlain(slot(end), item);
        memory.storeRelease(bottom, end + 1);
        return true;
    }

    /** For the owner: the newest number, or 0 if the deque is empty. */
    public int pop() {
        long last = memory.loadPlain(bottom) - 1;
        long first = memory.loadAcquire(top);
        if (first < last) {
            memory.storeRelease(bottom, last);
            // Or thieves could work their way down to this number while the store that hides it is still on its way.
            memory.fence();
            first = memory.loadAcquire(top);
            if (first < last) {
                return (int) memory.loadPlain(slot(last));
            }
            memory.storeRelease(bottom, last + 1);
        }
        // For the only number left, the owner competes as a thief does.
        return first == last ? claim(first) : 0;
    }

    /** For anyone else: the oldest number, or 0 if the deque is empty or another actor was quicker. */
    public int steal() {
        long first = memory.loadVolatile(top);
        return first < memory.loadVolatile(bottom) ? claim(first) : 0;
    }

    /** A hint for a thief, which may be out of date. */
    public boolean seemsEmpty() {
        return memory.loadAcquire(top) >= memory.loadAcquire(bottom);
    }

    /**
     * Makes an empty deque as new, and returns the words written. Its ends only ever grow, so without this a checker
     * would never see a state again. Nobody may be pushing, popping or stealing.
     */
    public int reset() {
        if (memory.loadPlain(top) == 0) {
            return 0;
        }
        memory.storePlain(bottom, 0);
        memory.storePlain(top, 0);
        memory.fill(slots, capacity, 0);
        return 2 + capacity;
    }

    /** The slot is read first, since the owner may reuse it once the top has moved. */
    private int claim(long index) {
        int item = (int) memory.loadPlain(slot(index));
        return memory.compareAndSet(top, index, index + 1) ? item : 0;
    }

    private int slot(long index) {
        return slots + (int) (index & (capacity - 1));
    }
}
