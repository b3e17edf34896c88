package io.tricolour.hunt.internal;

import io.tricolour.core.internal.driver.LocalState;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Gives each actor a whole step in turn. If that comes back to a state that it has seen, nothing will ever get on. */
final class FairTurns {
    private static final int LAPS_BETWEEN_LOOKS = 32;
    private static final int LAPS_FOR_ANY_HEAP = 100_000;
    private static final int LAPS_FOR_A_WORD = 16;

    private FairTurns() {}

    /** Or until the round is over. */
    static void untilAStatementIsWanted(Simulation simulation) {
        during(simulation, () -> true);
    }

    /** The same, and no longer than the condition holds. */
    static void during(Simulation simulation, BooleanSupplier condition) {
        Schedule schedule = simulation.follow(Schedule.UNINTERRUPTED);
        long most = LAPS_FOR_ANY_HEAP + (long) LAPS_FOR_A_WORD * simulation.words().length;
        long[] seenWords = {};
        List<LocalState> seenStates = List.of();
        long progress = simulation.progress();
        for (long laps = 1; lap(simulation, condition); laps++) {
            if (progress != simulation.progress()) {
                progress = simulation.progress();
                seenStates = List.of();
                laps = 0;
            } else if (laps > most) {
                simulation.cutShort(Simulation.Ending.ENDLESS);
            } else if (laps % LAPS_BETWEEN_LOOKS == 0) {
                List<LocalState> states = simulation.states();
                if (states.equals(seenStates) && Arrays.equals(simulation.words(), seenWords)) {
                    simulation.stall();
                }
                // Brent's method: a loop of any length is met once the gaps have grown past it.
                if (Long.bitCount(laps) == 1) {
                    seenStates = states;
                    seenWords = simulation.words().clone();
                }
            }
        }
        simulation.follow(schedule);
    }

    private static boolean lap(Simulation simulation, BooleanSupplier condition) {
        for (int actor = 0; actor < simulation.actors(); actor++) {
            if (simulation.isOver() || !condition.getAsBoolean() || simulation.wantsStatement(actor)) {
                return false;
            }
            if (simulation.isReady(actor) && simulation.isAsked(actor)) {
                simulation.poll(actor);
            }
            if (simulation.canMove(actor)) {
                simulation.step(actor);
            }
        }
        return true;
    }
}
