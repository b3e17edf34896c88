package io.tricolour.stress.internal.lincheck;

import io.tricolour.stress.internal.results.Problem;

/** One window of a scenario, with a switch point at each access to memory. Public for Lincheck's generated callers. */
public final class ScenarioHarness extends Harness {
    public void open(int window) {
        restore(window);
    }

    @Unseen
    private void restore(int window) {
        check().open(this, window);
    }

    /** The name is for the trace. */
    public void takeTurn(String name, int actor, int steps, boolean polls) {
        int left = steps;
        while (left > 0 && step(position(actor), actor, polls)) {
            left--;
        }
    }

    /** A frame of its own, so that the trace groups the accesses under what they are for. */
    boolean step(String position, int actor, boolean polls) {
        return advance(actor, polls);
    }

    @Unseen
    private String position(int actor) {
        return check().stepped().view().position(actor);
    }

    @Unseen
    private boolean advance(int actor, boolean polls) {
        try {
            return !hasFailed() && check().advance(actor, polls);
        } catch (RuntimeException thrown) {
            note(explain(thrown));
            return false;
        }
    }

    @Override
    long read(String word, int address) {
        return check().watch().peek(address);
    }

    @Override
    Problem explain(RuntimeException thrown) {
        return check().stepped().explain(thrown);
    }

    @Override
    void judge() {
        check().finish();
    }

    private static ScenarioCheck check() {
        return subject(ScenarioCheck.class);
    }
}
