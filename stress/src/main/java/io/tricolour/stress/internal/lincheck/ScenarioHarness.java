package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.spi.Step;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.stress.internal.windows.WindowThread;

/** One window of a scenario, with a switch point at each access to memory. Public for Lincheck's generated callers. */
public final class ScenarioHarness extends Harness {
    public void open(int window) {
        restore(window);
    }

    @Unseen
    private void restore(int window) {
        races().open(window);
        races().watch.start(this, races().stepped::check);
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
        return races().stepped.view().position(actor);
    }

    @Unseen
    private boolean advance(int actor, boolean polls) {
        try {
            races().watch.stepBegins();
            WindowThread thread = races().stepped.actor(actor);
            return !hasFailed() && thread.advance(polls) != Step.WAITING && !thread.isDone();
        } catch (RuntimeException thrown) {
            note(explain(thrown));
            return false;
        }
    }

    @Override
    long read(String word, int address) {
        return races().watch.peek(address);
    }

    @Override
    Problem explain(RuntimeException thrown) {
        return races().stepped.explain(thrown);
    }

    @Override
    void judge() {
        races().watch.stop();
        races().stepped.finish();
    }

    private static WindowRaces races() {
        return subject(WindowRaces.class);
    }
}
