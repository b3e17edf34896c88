package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.internal.scenario.ScenarioParser;
import io.tricolour.stress.internal.suite.Effort;
import io.tricolour.stress.internal.suite.Findings;
import io.tricolour.stress.internal.suite.stage.Openings;
import io.tricolour.stress.internal.suite.stage.Script;
import io.tricolour.stress.internal.suite.stage.Stage;
import io.tricolour.stress.internal.suite.stage.Window;
import io.tricolour.stress.internal.suite.stage.Windows;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;

/**
 * Obstruction-freedom of every mutator operation: wherever the other threads are stopped, it finishes. It may wait only
 * for room, or in a pause that the collector {@linkplain io.tricolour.core.spi.Host#blame blames} on a flip or a
 * collection. The collector's own thread may wait as it likes.
 */
public final class ProgressCheck {
    private static final int WALKS = 100;
    private static final int WINDOWS = 24;
    private static final int INVOCATIONS_FOR_EACH = 30;

    private static final String SETUP = """
            global box
            setup:
              b = new 2
              item = new 0 value 1
              b.0 = item
              b.1 = item
              box = b
            thread first:
              b = box
              fresh = new 2
              copy fresh b
              item = b.0
              stored = cas b.0 item fresh
              item = swap b.1 item
              park
              b.1 = fresh
            """;
    private static final String SECOND_THREAD = """
            thread second:
              b = box
              item = b.1
              item.value = 2
              item = new 2
              b.0 = item
            """;

    private final Stage stage;
    private final List<Window> windows;
    private int current;

    private ProgressCheck(Script script, List<Window> windows) {
        this.stage = new Stage(script, UnaryOperator.identity());
        this.windows = windows;
    }

    public static Findings run(CollectorType collector, Map<String, String> options, Effort effort) {
        String text = collector.maxMutators() > 1 ? SETUP + SECOND_THREAD : SETUP;
        Script script =
                Script.of(ScenarioParser.parse("every-operation", "every-operation.gc", text), collector, options);
        Openings openings = new Openings(script, effort.seed(), effort.times(WALKS), view -> true);
        ProgressCheck check = new ProgressCheck(
                script, new Windows(script, openings, effort.seed()).choose(effort.times(WINDOWS), 2));
        int words = Machine.plan(script.spec()).layout().words();
        Findings findings = Session.run(
                ProgressHarness.class,
                check,
                Session.obstructionFreedom(ProgressHarness.class, words, INVOCATIONS_FOR_EACH),
                check.scenarios());
        if (findings.problem() != null && !check.windows.isEmpty()) {
            findings = findings.with(
                    findings.problem().after(check.windows.get(check.current).describe(check.stage)));
        }
        return openings.overrule(findings);
    }

    Stage stage() {
        return stage;
    }

    void open(int window) {
        current = window;
        stage.restore(windows.get(window).start());
    }

    private List<ExecutionScenario> scenarios() {
        return Session.scenarios(ProgressHarness.class, windows, this::play);
    }

    private Actor play(Window.Turn turn) {
        return turn.player() == stage.players() - 1
                ? Session.blockingCall(ProgressHarness.class, "play", turn.player(), turn.steps())
                : Session.call(ProgressHarness.class, "play", turn.player(), turn.steps());
    }
}
