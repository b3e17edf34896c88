package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.internal.machine.Machine;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.stress.internal.windows.Fixture;
import io.tricolour.stress.internal.windows.SteppedScenario;
import io.tricolour.stress.internal.windows.Window;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.Options;

/** Has Lincheck race the turns of each window of a scenario. A harness finds this as its subject. */
final class WindowRaces {
    final SteppedScenario stepped;
    private final List<Window> windows;
    final Watch watch;
    private int current;

    /** With {@code watched}, freed words are poisoned and the accesses pass through {@link #watch}. */
    WindowRaces(Fixture fixture, List<Window> windows, boolean watched) {
        this.windows = windows;
        this.watch = new Watch(Machine.plan(fixture.spec()).layout());
        this.stepped = new SteppedScenario(
                fixture, bare -> watched ? watch.over(SteppedScenario.poisoning(fixture.spec(), bare)) : bare);
    }

    /** The harness's {@code open} is to restore a window's start. */
    Findings run(Class<? extends Harness> harness, Options<?, ?> options, Function<Window.Turn, Actor> takeTurn) {
        List<ExecutionScenario> scenarios = IntStream.range(0, windows.size())
                .mapToObj(window -> Session.scenario(
                        List.of(Session.call(harness, "open", window)),
                        windows.get(window).turns().stream()
                                .map(takeTurn)
                                .map(List::of)
                                .toList(),
                        List.of()))
                .toList();
        Findings findings = Session.run(harness, this, options, scenarios);
        Problem problem = findings.problem();
        return problem == null || windows.isEmpty()
                ? findings
                : findings.with(problem.after(windows.get(current).describe(stepped)));
    }

    void open(int window) {
        current = window;
        stepped.restore(windows.get(window).start());
    }
}
