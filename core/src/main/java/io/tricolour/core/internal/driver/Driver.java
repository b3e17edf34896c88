package io.tricolour.core.internal.driver;

/** The loop under every checker that follows one schedule, with its detector of deadlock. */
public final class Driver {
    private static final int LAPS_BETWEEN_LOOKS = 32;
    private static final int LAPS_FOR_ANY_HEAP = 100_000;
    private static final int LAPS_FOR_A_WORD = 16;

    /** Why the driver has returned. */
    public enum Stop {
        /** The scheduler named nobody. */
        ASKED,
        /** The actors stand still, or go round in circles. */
        STUCK,
        /** Nothing got on for very long, though no state was seen twice. */
        ENDLESS
    }

    private Driver() {}

    /** A step may call this again, for the actors that are not in a step. */
    public static Stop run(Actors actors, Scheduler scheduler) {
        long progress = actors.progress();
        long laps = 0;
        GlobalState seen = null;
        for (int actor = scheduler.next(); actor != Scheduler.NOBODY; actor = scheduler.next()) {
            if (actor != Scheduler.LAP) {
                scheduler.moved(actor, actors.step(actor, scheduler.polls()));
            } else if (progress != actors.progress()) {
                progress = actors.progress();
                laps = 0;
                seen = null;
            } else if (++laps > LAPS_FOR_ANY_HEAP + (long) LAPS_FOR_A_WORD * actors.words().length) {
                return Stop.ENDLESS;
            } else if (laps % LAPS_BETWEEN_LOOKS == 0) {
                if (seen != null && seen.isThatOf(actors)) {
                    return Stop.STUCK;
                }
                // Brent's method: a loop of any length is met once the gaps have grown past it.
                seen = Long.bitCount(laps) == 1 ? new GlobalState(actors) : seen;
            }
        }
        return Stop.ASKED;
    }
}
