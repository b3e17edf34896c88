package io.tricolour.stress.internal.explorer;

import io.tricolour.core.spi.Actor;
import java.util.Map;

/** An actor together with its driver: everything that one thread does, as steps. */
interface Role extends Actor {
    /** What a thread that is between steps can hope for. */
    enum Status {
        /** It can get on by itself. */
        RUNNING,
        /** It needs another thread to move. */
        WAITING,
        /** It needs room for an object. */
        STARVED,
        /** It need do no more in this stage. */
        FINISHED
    }

    Stage stage();

    Status status();

    /** How many different steps it can take now. */
    int choices();

    /** A search begins with the choices of tier 0 and then widens, so that a simple failure is found in a small space. */
    default int tier(int choice) {
        return 0;
    }

    Activity activity(int choice);

    void step(int choice);

    /** Goes on to the next stage, without touching memory. */
    void nextStage();

    /** The number locals, keyed {@code block.local}. */
    default Map<String, Long> numbers() {
        return Map.of();
    }
}
