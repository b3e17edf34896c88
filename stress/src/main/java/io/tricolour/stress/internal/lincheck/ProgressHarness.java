package io.tricolour.stress.internal.lincheck;

import io.tricolour.stress.internal.suite.Problem;
import io.tricolour.stress.internal.suite.stage.Player;
import io.tricolour.stress.internal.suite.stage.Snapshot;
import io.tricolour.stress.internal.suite.stage.Stage;

/** One window of {@link ProgressCheck}, with the whole collector instrumented. Public for Lincheck's generated callers. */
public final class ProgressHarness extends Harness {
    private final Stage stage = subject(ProgressCheck.class).stage();

    public void open(int window) {
        restore(window);
    }

    @Unseen
    private void restore(int window) {
        subject(ProgressCheck.class).open(window);
    }

    /** Lincheck does not switch at the fields of an object that a thread made and kept to itself: hence the understudy. */
    public void play(int number, int steps) {
        Player player = stage.understudy(number);
        takeOver(number, player);
        try {
            boolean waiting = player.play(steps, true);
            // A real mutator would spin here, and that is what Lincheck is to judge.
            while (waiting && !player.mayWait()) {
                waiting = player.play(1, true);
            }
        } catch (RuntimeException thrown) {
            note(explain(thrown));
        }
    }

    @Unseen
    private void takeOver(int number, Player understudy) {
        Snapshot.handOver(stage.player(number), understudy);
    }

    @Override
    Problem explain(RuntimeException thrown) {
        return stage.explain(thrown);
    }

    @Override
    void judge() {
        stage.check();
    }
}
