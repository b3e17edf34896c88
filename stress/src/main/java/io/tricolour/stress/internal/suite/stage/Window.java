package io.tricolour.stress.internal.suite.stage;

import java.util.List;

/** A stretch of a scenario that is left to an engine: from one state, some players each take a few steps at once. */
public record Window(Snapshot start, List<Turn> turns) {
    /**
     * A player goes on for this many steps, or until it has to wait.
     *
     * @param polls whether a thread looks for requests before each statement, or puts that off
     */
    public record Turn(int player, int steps, boolean polls) {
        public Turn(int player, int steps) {
            this(player, steps, true);
        }
    }

    /** Tells where the race began. It leaves the stage there. */
    public String describe(Stage stage) {
        stage.restore(start);
        return "When the race begins, " + stage.view().positions() + ".";
    }
}
