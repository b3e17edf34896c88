package io.tricolour.stress.internal.explorer;

import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Actor;
import java.util.Map;

/** The operations that a mutator has still to perform in one stage. */
interface Script extends Actor {
    /** How many different operations may come next. */
    int choices();

    /** See {@link Role#tier}. */
    default int tier(int choice) {
        return 0;
    }

    /** Whether the thread may end here. */
    boolean mayEnd();

    /** Tries an operation, with the results of {@link Block#execute}. */
    int execute(int choice, Operations operations);

    /** Moves past the operation. */
    void advance();

    /** Whether a failed allocation is tried again until it succeeds, as choice 0, rather than given up. */
    boolean insists();

    /** Forgets the place, once the thread has ended. */
    void end();

    Activity activity(Activity.Kind kind, int choice);

    /** The number locals, keyed {@code block.local}. */
    default Map<String, Long> numbers() {
        return Map.of();
    }

    /** Zeroes the number locals, once the outcome is known. */
    default void forgetNumbers() {}
}
