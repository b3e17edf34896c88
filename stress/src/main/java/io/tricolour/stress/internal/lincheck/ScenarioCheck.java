package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.scenario.Block;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.windows.Fixture;
import io.tricolour.stress.internal.windows.StartStates;
import io.tricolour.stress.internal.windows.SteppedScenario;
import io.tricolour.stress.internal.windows.Window;
import io.tricolour.stress.internal.windows.WindowThread;
import io.tricolour.stress.internal.windows.Windows;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;

/**
 * A scenario under Lincheck's model checker. Lincheck tries all schedules of one switch, then of two, and so on, and a
 * cycle's handshakes alone take more switches than it ever gets to. So it is given many short {@linkplain Window
 * windows} from all over the scenario. The invariants are checked after every write in a window, and the outcome once
 * the scenario has been run to its end.
 */
public final class ScenarioCheck {
    private static final int WALKS = 300;
    private static final int WINDOWS = 30;
    // Once the verdict is known, more windows could only give a better trace.
    private static final int WINDOWS_FOR_A_TRACE = 4 * WINDOWS;
    private static final int INVOCATIONS_FOR_EACH = 120;
    private static final int MOST_ACTORS = 3;

    private final List<Block> threads;
    private final Watch watch;
    private final SteppedScenario stepped;
    private final List<Window> windows;
    private int current;

    private ScenarioCheck(Fixture fixture, Layout layout, List<Window> windows) {
        this.threads = fixture.scenario().threads();
        this.watch = new Watch(layout);
        this.stepped =
                new SteppedScenario(fixture, memory -> watch.over(SteppedScenario.poisoning(fixture.spec(), memory)));
        this.windows = windows;
    }

    /** Runs in this JVM, to which Lincheck attaches its agent. */
    public static Findings run(Fixture fixture, Effort effort) {
        StartStates starts = new StartStates(fixture, effort.seed(), effort.times(WALKS), view -> true);
        List<Window> windows = new Windows(fixture, starts, effort.seed()).choose(effort.times(WINDOWS), MOST_ACTORS);
        if (starts.sawViolation()) {
            windows = windows.subList(0, Math.min(windows.size(), WINDOWS_FOR_A_TRACE));
        }
        Layout layout = Machine.plan(fixture.spec()).layout();
        ScenarioCheck check = new ScenarioCheck(fixture, layout, windows);
        Findings findings = Session.run(
                ScenarioHarness.class,
                check,
                Session.modelChecking(ScenarioHarness.class, layout.words(), INVOCATIONS_FOR_EACH)
                        .verifier(EpsilonVerifier.class),
                check.scenarios());
        if (findings.problem() != null && !windows.isEmpty()) {
            findings = findings.with(
                    findings.problem().after(windows.get(check.current).describe(check.stepped)));
        }
        return starts.overrule(findings);
    }

    SteppedScenario stepped() {
        return stepped;
    }

    Watch watch() {
        return watch;
    }

    void open(Harness harness, int window) {
        current = window;
        stepped.restore(windows.get(window).start());
        watch.start(harness, stepped::check);
    }

    /** Takes one step, and says whether the actor can take another. */
    boolean advance(int number, boolean polls) {
        WindowThread actor = stepped.actor(number);
        watch.stepBegins();
        return actor.advance(polls) != Step.WAITING && !actor.isDone();
    }

    void finish() {
        watch.stop();
        stepped.finish();
    }

    private List<ExecutionScenario> scenarios() {
        return Session.scenarios(ScenarioHarness.class, windows, this::takeTurn);
    }

    private Actor takeTurn(Window.Turn turn) {
        String name = turn.actor() < threads.size() ? threads.get(turn.actor()).name() : "collector";
        return Session.call(ScenarioHarness.class, "takeTurn", name, turn.actor(), turn.steps(), turn.polls());
    }
}
