package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Option;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.windows.Fixture;
import io.tricolour.stress.internal.windows.StartStates;
import io.tricolour.stress.internal.windows.View;
import io.tricolour.stress.internal.windows.Window;
import io.tricolour.stress.internal.windows.Windows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Obstruction-freedom of every mutator operation: wherever the other threads are stopped, it finishes. It may wait only
 * for room, or in a pause that the collector {@linkplain io.tricolour.core.spi.Host#blame blames} on a flip or a
 * collection. The collector's own thread may wait as it likes. One program has every operation; another allocates in a
 * tight heap under the collector's default policies, so that its threads assist.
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

    private static final String TIGHT_HEAP = """
            global box
            cycles 3
            room 4
            setup:
              b = new 1
              item = new 1
              b.0 = item
              box = b
            """;
    // One size, and one object in hand at a time, so that the room is just enough after a cycle.
    private static final String ALLOCATIONS = "  item = new 1\n  item = null\n".repeat(8);

    private ProgressCheck() {}

    public static Findings run(CollectorType collector, Map<String, String> options, Effort effort) {
        boolean two = collector.maxMutators() > 1;
        Scenario operations = ScenarioParser.parse("every-operation", two ? SETUP + SECOND_THREAD : SETUP);
        Findings findings = run(Fixture.of(operations, collector, options), view -> true, effort);
        if (findings.problem() != null) {
            return findings;
        }
        Findings assisting = runAssists(collector, options, effort);
        return Findings.of(findings.samples() + assisting.samples(), assisting.problem());
    }

    static Findings runAssists(CollectorType collector, Map<String, String> options, Effort effort) {
        boolean two = collector.maxMutators() > 1;
        Scenario assists = ScenarioParser.parse(
                "assists",
                TIGHT_HEAP + "thread first:\n" + ALLOCATIONS + (two ? "thread second:\n" + ALLOCATIONS : ""));
        Fixture fixture = Fixture.of(assists, collector, withDefaultPolicies(collector, options));
        return run(fixture, view -> !view.phase().equals("idle"), effort);
    }

    /** A collector's sizing for checks may switch its assists off. Numbers are its geometry, and stay. */
    private static Map<String, String> withDefaultPolicies(CollectorType collector, Map<String, String> options) {
        Map<String, String> policies = new HashMap<>();
        for (Option option : collector.options()) {
            if (option.defaultValue().matches("[a-z].*")) {
                policies.put(option.name(), option.defaultValue());
            }
        }
        policies.putAll(options);
        return policies;
    }

    private static Findings run(Fixture fixture, Predicate<View> wanted, Effort effort) {
        StartStates starts = new StartStates(fixture, effort.seed(), effort.times(WALKS), wanted);
        List<Window> windows = new Windows(fixture, starts, effort.seed()).choose(effort.times(WINDOWS), 2);
        WindowRaces races = new WindowRaces(fixture, windows, false);
        Class<ProgressHarness> harness = ProgressHarness.class;
        return starts.overrule(races.run(
                harness,
                Session.obstructionFreedom(harness, races.stepped.words().length, INVOCATIONS_FOR_EACH),
                turn -> turn.actor() < races.stepped.mutators()
                        ? Session.call(harness, "takeTurn", turn.actor(), turn.steps())
                        : Session.blockingCall(harness, "takeTurn", turn.actor(), turn.steps())));
    }
}
