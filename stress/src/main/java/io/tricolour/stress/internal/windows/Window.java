package io.tricolour.stress.internal.windows;

import io.tricolour.core.internal.driver.GlobalState;
import java.util.List;

/** A stretch of a scenario that is left to an engine: from one state, some actors each take a few steps at once. */
public record Window(GlobalState start, List<Turn> turns) {
    /**
     * An actor goes on for this many steps, or until it has to wait.
     *
     * @param polls whether a thread looks for requests before each statement, or puts that off
     */
    public record Turn(int actor, int steps, boolean polls) {
        public Turn(int actor, int steps) {
            this(actor, steps, true);
        }
    }

    /** Tells where the race began. It leaves the scenario there. */
    public String describe(SteppedScenario stepped) {
        stepped.restore(start);
        return "When the race begins, " + stepped.view().positions() + ".";
    }
}
