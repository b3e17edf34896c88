package io.tricolour.stress.internal.suite.stage;

import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.internal.check.Programs;
import io.tricolour.stress.internal.explorer.Explorer;
import io.tricolour.stress.internal.explorer.MemoryModel;
import io.tricolour.stress.internal.explorer.Result;
import io.tricolour.stress.internal.explorer.Settings;
import io.tricolour.stress.internal.explorer.Verdict;
import io.tricolour.stress.internal.scenario.BuiltInScenarios;
import io.tricolour.stress.internal.scenario.Scenario;
import io.tricolour.stress.internal.suite.NoVerdictException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A scenario on the heap of one collector.
 *
 * @param outcomes all that the scenario can compute with no collector
 */
public record Script(Scenario scenario, HeapSpec spec, Set<Map<String, Long>> outcomes) {
    public static Script of(Scenario scenario, CollectorType collector, Map<String, String> options) {
        return new Script(scenario, scenario.heapSpec(collector, options), outcomesOf(scenario));
    }

    /** Those of a built-in scenario are on record; for any other the explorer runs it with no collector. */
    public static Set<Map<String, Long>> outcomesOf(Scenario scenario) {
        if (BuiltInScenarios.all().contains(scenario)) {
            return BuiltInScenarios.outcomes(scenario.name());
        }
        Result result = Explorer.check(
                new Programs.Given(withoutForbids(scenario)).subject(CollectorType.named("none"), Map.of()),
                Settings.of(MemoryModel.SC));
        if (result.verdict() != Verdict.SAFE) {
            throw new NoVerdictException(
                    "cannot work out what " + scenario.name() + " computes with no collector: " + result.reason());
        }
        return Set.copyOf(result.outcomes());
    }

    /** A forbidden outcome would end the search before it had found the rest. */
    private static Scenario withoutForbids(Scenario scenario) {
        return new Scenario(
                scenario.name(),
                scenario.file(),
                scenario.text(),
                scenario.summary(),
                scenario.globals(),
                scenario.cycles(),
                scenario.room(),
                scenario.settings(),
                scenario.setup(),
                scenario.threads(),
                scenario.last(),
                List.of());
    }
}
