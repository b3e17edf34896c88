package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Step;
import io.tricolour.stress.internal.scenario.Block;
import io.tricolour.stress.internal.suite.Effort;
import io.tricolour.stress.internal.suite.Findings;
import io.tricolour.stress.internal.suite.stage.Openings;
import io.tricolour.stress.internal.suite.stage.Player;
import io.tricolour.stress.internal.suite.stage.Script;
import io.tricolour.stress.internal.suite.stage.Stage;
import io.tricolour.stress.internal.suite.stage.Window;
import io.tricolour.stress.internal.suite.stage.Windows;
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
    private static final int INVOCATIONS_FOR_EACH = 120;
    private static final int MOST_PLAYERS = 3;

    private final List<Block> threads;
    private final Watch watch;
    private final Stage stage;
    private final List<Window> windows;
    private int current;

    private ScenarioCheck(Script script, Layout layout, List<Window> windows) {
        this.threads = script.scenario().threads();
        this.watch = new Watch(layout);
        this.stage = new Stage(script, memory -> watch.over(Stage.poisoning(script, memory)));
        this.windows = windows;
    }

    /** Runs in this JVM, to which Lincheck attaches its agent. */
    public static Findings run(Script script, Effort effort) {
        Openings openings = new Openings(script, effort.seed(), effort.times(WALKS), view -> true);
        List<Window> windows = new Windows(script, openings, effort.seed()).choose(effort.times(WINDOWS), MOST_PLAYERS);
        Layout layout = Machine.plan(script.spec()).layout();
        ScenarioCheck check = new ScenarioCheck(script, layout, windows);
        Findings findings = Session.run(
                ScenarioHarness.class,
                check,
                Session.modelChecking(ScenarioHarness.class, layout.words(), INVOCATIONS_FOR_EACH)
                        .verifier(EpsilonVerifier.class),
                check.scenarios());
        if (findings.problem() != null && !windows.isEmpty()) {
            findings = findings.with(
                    findings.problem().after(windows.get(check.current).describe(check.stage)));
        }
        return openings.overrule(findings);
    }

    Stage stage() {
        return stage;
    }

    Watch watch() {
        return watch;
    }

    void open(Harness harness, int window) {
        current = window;
        stage.restore(windows.get(window).start());
        watch.start(harness, stage::check);
    }

    /** Takes one step, and says whether the player can take another. */
    boolean advance(int number, boolean polls) {
        Player player = stage.player(number);
        watch.stepBegins();
        return player.advance(polls) != Step.WAITING && !player.isDone();
    }

    void finish() {
        watch.stop();
        stage.finish();
    }

    private List<ExecutionScenario> scenarios() {
        return Session.scenarios(ScenarioHarness.class, windows, this::play);
    }

    private Actor play(Window.Turn turn) {
        String name =
                turn.player() < threads.size() ? threads.get(turn.player()).name() : "collector";
        return Session.call(ScenarioHarness.class, "play", name, turn.player(), turn.steps(), turn.polls());
    }
}
