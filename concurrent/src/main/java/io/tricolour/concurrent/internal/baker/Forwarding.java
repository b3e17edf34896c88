package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;

/**
 * The two races of a moving object: who copies it, and whether a reference to it is updated or overwritten. Any thread
 * may call, and both methods are wait-free.
 */
public class Forwarding {
    /** The heap's memory. */
    protected final Memory memory;

    /** For objects in this memory. */
    public Forwarding(Memory memory) {
        this.memory = memory;
    }

    /**
     * Copies an object and returns its one surviving copy: {@code copy}, or that of a thread that was quicker.
     *
     * <p>The copy is whole before the CAS publishes it, so nobody waits for a copier. It cannot be stale, as nobody
     * writes to from-space but for this CAS.
     *
     * @param header what the caller read from the object's first word, which was not forwarded then
     * @param copy room for the object that only the caller knows of; it is the caller's again if it loses
     */
    public int forward(int object, long header, int copy) {
        memory.copy(object, copy, Header.words(header));
        if (memory.compareAndSet(object, header, Header.forwardedTo(copy))) {
            return copy;
        }
        return Header.forwardee(memory.loadAcquire(object));
    }

    /** Replaces a reference to a moved object by one to its copy, unless a store got there first. */
    public void heal(int address, int object, int copy) {
        memory.compareAndSet(address, object, copy);
    }
}
