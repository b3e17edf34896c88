package io.tricolour.stress.internal.jcstress;

import io.tricolour.core.Invariant;
import io.tricolour.stress.internal.suite.Problem;
import io.tricolour.stress.internal.suite.stage.Stage;
import io.tricolour.stress.internal.suite.stage.View;
import io.tricolour.stress.internal.suite.stage.Window;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One sample of a {@link StagedTrack}: two actors each take a turn, and the arbiter runs the scenario to its end. */
public final class Sample {
    /** The outcome of a sample that threw something other than a violation. */
    static final String BROKE = "no verdict";

    private final StagedTrack track;
    private final Stage stage;
    private final Window window;
    private final Meeting meeting = new Meeting();
    private volatile @Nullable RuntimeException thrown;

    public Sample(Track track) {
        this.track = (StagedTrack) track;
        this.stage = this.track.borrow();
        this.window = this.track.anyWindow();
        stage.restore(window.start());
        setRacing(true);
    }

    /** The window's turn 0 or 1. */
    public void play(int turn) {
        play(turn, () -> {});
    }

    /** The same, with something to do at the last moment. */
    public void play(int turn, Runnable first) {
        Window.Turn own = window.turns().get(turn);
        meeting.arrive();
        first.run();
        try {
            stage.player(own.player()).play(own.steps(), own.polls());
        } catch (RuntimeException failure) {
            thrown = failure;
        }
    }

    /** The name of the invariant that the sample broke or, if none, what {@code observer} saw just after the race. */
    public String judge(Function<View, String> observer) {
        track.count(meeting);
        setRacing(false);
        try {
            if (thrown != null) {
                return reject(thrown);
            }
            stage.check();
            String seen = observer.apply(stage.view());
            stage.finish();
            return seen;
        } catch (RuntimeException failure) {
            return reject(failure);
        } finally {
            track.giveBack(stage);
        }
    }

    private void setRacing(boolean racing) {
        if (stage.memory() instanceof HesitatingMemory memory) {
            memory.setHesitating(racing);
        }
    }

    private String reject(RuntimeException failure) {
        Problem problem = stage.explain(failure);
        track.note(problem.after(window.describe(stage)));
        Invariant invariant = problem.invariant();
        return invariant == null ? BROKE : invariant.label();
    }
}
