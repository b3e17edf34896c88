package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.execution.Settings;

/** Counts a search's states, reports them, and ends the search at a limit. */
final class Budget {
    /** A limit has been reached; the message says which. */
    static final class Spent extends RuntimeException {
        private static final long serialVersionUID = 1;

        Spent(String reason) {
            super(reason, null, false, false);
        }
    }

    private static final int STATES_BETWEEN_LOOKS = 1 << 14;
    private static final double COLLECT_ABOVE = 0.95;
    private static final double GIVE_UP_ABOVE = 0.85;

    private final Settings settings;
    private long states;

    Budget(Settings settings) {
        this.settings = settings;
    }

    long states() {
        return states;
    }

    void startAgain() {
        states = 0;
    }

    void addStates(int count) {
        if (count > settings.maxStates() - states) {
            states = settings.maxStates();
            throw new Spent("the search reached its limit of " + settings.maxStates() + " states");
        }
        states += count;
        if (states % STATES_BETWEEN_LOOKS < count) {
            look();
        }
    }

    /** Counts a state that is visited a second time, on the way to a counterexample. */
    void revisit(int visited) {
        if (visited % STATES_BETWEEN_LOOKS == 0) {
            look();
        }
    }

    static String outOfMemory() {
        return "the search filled the JVM's " + (Runtime.getRuntime().maxMemory() >> 20) + " MB of memory";
    }

    private void look() {
        settings.progress().accept(states);
        if (Thread.currentThread().isInterrupted()) {
            throw new Spent("the search was interrupted");
        }
        // Left to run out, the JVM would first spend minutes collecting, and might fail another thread.
        if (usedShare() > COLLECT_ABOVE) {
            System.gc();
            if (usedShare() > GIVE_UP_ABOVE) {
                throw new Spent(outOfMemory());
            }
        }
    }

    private static double usedShare() {
        Runtime runtime = Runtime.getRuntime();
        return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
    }
}
