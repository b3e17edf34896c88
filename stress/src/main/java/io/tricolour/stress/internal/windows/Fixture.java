package io.tricolour.stress.internal.windows;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.search.Explorer;
import io.tricolour.explorer.internal.search.Result;
import io.tricolour.support.internal.results.NoVerdictException;
import io.tricolour.support.internal.results.Verdict;
import java.util.Map;
import java.util.Set;

/**
 * A scenario on the heap of one collector.
 *
 * @param outcomes all that the scenario can compute with no collector
 */
public record Fixture(Scenario scenario, HeapSpec spec, Set<Map<String, Long>> outcomes) {
    public Fixture {
        if (scenario.usesWeakReferences() && !Machine.plan(spec).collector().supportsWeakReferences()) {
            throw new BadInputException(
                    scenario.name() + " is not supported: " + spec.collector().name() + " has no weak references");
        }
    }

    public static Fixture of(Scenario scenario, CollectorType collector, Map<String, String> options) {
        return new Fixture(scenario, scenario.heapSpec(collector, options), outcomesOf(scenario));
    }

    /** Those of a built-in scenario are on record; for any other the explorer runs it with no collector. */
    public static Set<Map<String, Long>> outcomesOf(Scenario scenario) {
        if (BuiltInScenarios.all().contains(scenario)) {
            return BuiltInScenarios.outcomes(scenario.name());
        }
        Result result = Explorer.withoutCollector(scenario, Settings.of(MemoryModel.SC));
        if (result.verdict() != Verdict.SAFE) {
            throw new NoVerdictException(
                    "cannot work out what " + scenario.name() + " computes with no collector: " + result.reason());
        }
        return Set.copyOf(result.outcomes());
    }
}
