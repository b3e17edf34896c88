package io.tricolour.stress.internal.jcstress;

import io.tricolour.core.Promise;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.stress.internal.windows.SteppedScenario;
import io.tricolour.stress.internal.windows.View;
import io.tricolour.stress.internal.windows.Window;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One sample of a {@link ScenarioTrack}: two actors each take a turn, and the arbiter runs the scenario to its end. */
public final class Sample {
    /** The outcome of a sample that threw something other than a violation. */
    static final String BROKE = "no verdict";

    private final ScenarioTrack track;
    private final SteppedScenario stepped;
    private final Window window;
    private final Meeting meeting = new Meeting();
    private volatile @Nullable RuntimeException thrown;

    public Sample(Track track) {
        this.track = (ScenarioTrack) track;
        this.stepped = this.track.borrow();
        this.window = this.track.anyWindow();
        stepped.restore(window.start());
        setRacing(true);
    }

    /** The window's turn 0 or 1. */
    public void takeTurn(int turn) {
        takeTurn(turn, () -> {});
    }

    /** The same, with something to do at the last moment. */
    public void takeTurn(int turn, Runnable first) {
        Window.Turn own = window.turns().get(turn);
        meeting.arrive();
        first.run();
        try {
            stepped.actor(own.actor()).takeTurn(own.steps(), own.polls());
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
            stepped.check();
            String seen = observer.apply(stepped.view());
            stepped.finish();
            return seen;
        } catch (RuntimeException failure) {
            return reject(failure);
        } finally {
            track.giveBack(stepped);
        }
    }

    private void setRacing(boolean racing) {
        if (stepped.memory() instanceof HesitatingMemory memory) {
            memory.setHesitating(racing);
        }
    }

    private String reject(RuntimeException failure) {
        Problem problem = stepped.explain(failure);
        track.note(problem.after(window.describe(stepped)));
        Promise invariant = problem.invariant();
        return invariant == null ? BROKE : invariant.label();
    }
}
