package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.Step;
import java.util.Map;

/** An actor together with its driver: everything that one thread does, as steps. */
public interface ProgramThread extends Actor {
    RunStage stage();

    Status status();

    default boolean isFinished() {
        return status() == Status.FINISHED;
    }

    default boolean isStarved() {
        return status() == Status.STARVED;
    }

    /** How many different steps it can take now. */
    int choices();

    /** A search begins with the choices of tier 0 and then widens, so that a simple failure is found in a small space. */
    default int tier(int choice) {
        return 0;
    }

    Activity activity(int choice);

    /** {@code WAITING} means that another thread must move first. */
    Step step(int choice);

    /** The next step of a scenario, for drivers that do not choose; with {@code polls}, after a poll if one may come here. */
    default Step advance(boolean polls) {
        return step(0);
    }

    /** Goes on to the next stage, without touching memory. */
    void nextStage();

    /** The number locals, keyed {@code block.local}. */
    default Map<String, Long> numbers() {
        return Map.of();
    }
}
