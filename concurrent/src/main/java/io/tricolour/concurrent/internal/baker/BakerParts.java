package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;
import java.util.function.Function;

/** The parts of {@code baker} that can be replaced one at a time, to see what goes wrong without them. */
public interface BakerParts extends Function<Environment, Collector> {
    /** The correct ones. */
    BakerParts CORRECT = new BakerParts() {};

    /** The collector that is made of these parts. */
    @Override
    default Collector apply(Environment environment) {
        return new Baker(environment, this);
    }

    /** How all threads move an object and update a reference to it. */
    default Forwarding forwarding(Memory memory) {
        return new Forwarding(memory);
    }

    /** One mutator's barrier, used while a cycle is in progress. */
    default ReadBarrier readBarrier(Memory memory, Evacuator evacuator) {
        return new ReadBarrier(memory, evacuator);
    }

    /** Points a weak reference at its target's copy. A release, as a mutator may follow it at once. */
    default void updateWeak(Memory memory, int weak, int copy) {
        memory.storeRelease(Header.target(weak), copy);
    }

    /** Whether each mutator has left the operation that it was in when the Confirm request was posted. */
    default boolean hasConfirmed(Handshake handshake) {
        return handshake.isAnswered(handshake.request());
    }
}
