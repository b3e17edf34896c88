package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.parts.Handshake;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/** The parts of {@code baker} that can be replaced one at a time, to see what goes wrong without them. */
public interface BakerParts {
    /** The correct ones. */
    BakerParts CORRECT = new BakerParts() {};

    /** How all threads move an object and update a reference to it. */
    default Forwarding forwarding(Memory memory) {
        return new Forwarding(memory);
    }

    /** One mutator's barrier, used while a cycle is in progress. */
    default ReadBarrier readBarrier(Memory memory, Evacuator evacuator) {
        return new ReadBarrier(memory, evacuator);
    }

    /** How weak references are cleared and updated. */
    default WeakList weakList(Environment environment) {
        return new WeakList(environment);
    }

    /** Whether each mutator has left the operation that it was in when the Confirm request was posted. */
    default boolean hasConfirmed(Handshake handshake) {
        return handshake.isAnswered(handshake.request());
    }
}
