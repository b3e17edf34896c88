package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.stress.internal.windows.SteppedScenario;
import io.tricolour.stress.internal.windows.WindowThread;

/** One window of {@link ProgressCheck}, with the whole collector instrumented. Public for Lincheck's generated callers. */
public final class ProgressHarness extends Harness {
    private final SteppedScenario stepped = subject(WindowRaces.class).stepped;

    public void open(int window) {
        restore(window);
    }

    @Unseen
    private void restore(int window) {
        subject(WindowRaces.class).open(window);
    }

    /** Lincheck does not switch at the fields of an object that a thread made and kept to itself: hence the replica. */
    public void takeTurn(int number, int steps) {
        WindowThread actor = stepped.replica(number);
        takeOver(number, actor);
        try {
            boolean waiting = actor.takeTurn(steps, true);
            // A real mutator would spin here, and that is what Lincheck is to judge.
            while (waiting && !actor.mayWait()) {
                waiting = actor.takeTurn(1, true);
            }
        } catch (RuntimeException thrown) {
            note(explain(thrown));
        }
    }

    @Unseen
    private void takeOver(int number, WindowThread replica) {
        LocalState.of(stepped.actor(number)).restore(replica);
    }

    @Override
    Problem explain(RuntimeException thrown) {
        return stepped.explain(thrown);
    }

    @Override
    void judge() {
        stepped.check();
    }
}
