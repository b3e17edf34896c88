package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.internal.machine.Machine;
import io.tricolour.explorer.internal.scenario.Block;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.windows.Fixture;
import io.tricolour.stress.internal.windows.StartStates;
import io.tricolour.stress.internal.windows.Window;
import io.tricolour.stress.internal.windows.Windows;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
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

    private ScenarioCheck() {}

    /** Runs in this JVM, to which Lincheck attaches its agent. */
    public static Findings run(Fixture fixture, Effort effort) {
        StartStates starts = new StartStates(fixture, effort.seed(), effort.times(WALKS), view -> true);
        List<Window> windows = new Windows(fixture, starts, effort.seed()).choose(effort.times(WINDOWS), MOST_ACTORS);
        if (starts.sawViolation()) {
            windows = windows.subList(0, Math.min(windows.size(), WINDOWS_FOR_A_TRACE));
        }
        List<Block> threads = fixture.scenario().threads();
        List<String> workers = Machine.plan(fixture.spec()).layout().workerNames();
        WindowRaces races = new WindowRaces(fixture, windows, true);
        return starts.overrule(races.run(
                ScenarioHarness.class,
                Session.modelChecking(ScenarioHarness.class, races.stepped.words().length, INVOCATIONS_FOR_EACH)
                        .verifier(EpsilonVerifier.class),
                turn -> takeTurn(
                        turn.actor() < threads.size()
                                ? threads.get(turn.actor()).name()
                                : workers.get(turn.actor() - threads.size()),
                        turn)));
    }

    private static Actor takeTurn(String name, Window.Turn turn) {
        return Session.call(ScenarioHarness.class, "takeTurn", name, turn.actor(), turn.steps(), turn.polls());
    }
}
