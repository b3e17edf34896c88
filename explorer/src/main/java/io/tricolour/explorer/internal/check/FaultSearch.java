package io.tricolour.explorer.internal.check;

import io.tricolour.core.Invariant;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.support.internal.results.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a scenario that catches a fault, under one memory model after another.
 *
 * @param faulty the collector, with the fault in it
 */
public record FaultSearch(CollectorType faulty, @Nullable String fault, Map<String, String> options) {
    /**
     * Tries the user's scenarios and then the built-in ones.
     *
     * @return the first result that breaks an invariant; or else the first that is not safe; or else the last
     */
    public CheckResult run(List<Scenario> own, long maxStates, LongConsumer progress) {
        List<Scenario> scenarios = Stream.concat(own.stream(), ScenarioFamilies.scenarios().stream())
                .filter(this::fits)
                .toList();
        CheckResult best = null;
        for (MemoryModel memory : MemoryModel.values()) {
            for (Scenario scenario : scenarios) {
                CheckResult result = check(scenario, memory).run(maxStates, progress);
                if (isCatch(result) || Thread.currentThread().isInterrupted()) {
                    return result;
                }
                best = best == null || best.verdict() == Verdict.SAFE ? result : best;
            }
        }
        return Objects.requireNonNull(best, "no scenario has as few threads as the collector takes");
    }

    /** The check that shows the fault: the one in the table of faults, or else as {@link #run}. */
    public CheckResult show() {
        return BuiltInScenarios.exposure(faulty.name(), fault)
                .map(row -> check(ScenarioFamilies.scenario(row.scenario()), MemoryModel.labelled(row.memory()))
                        .run())
                .orElseGet(() -> run(List.of(), Long.MAX_VALUE, states -> {}));
    }

    /** Whether sampling may miss it: that cannot show a cycle to be endless, and a reordering needs too much luck. */
    public boolean isOnlyForCheck() {
        CheckResult found = show();
        return isCatch(found)
                && (found.check().memory() != MemoryModel.SC
                        || found.summary().startsWith(Invariant.CYCLE_ENDS.label()));
    }

    /** The same with no search, so false for a fault that is in no table. */
    public boolean isListedOnlyForCheck() {
        return BuiltInScenarios.exposure(faulty.name(), fault)
                .filter(row ->
                        row.needsReordering() || ScenarioFamilies.needsEndlessThreads(row.collector(), row.fault()))
                .isPresent();
    }

    public boolean catches(Scenario scenario, MemoryModel memory) {
        return fits(scenario) && isCatch(check(scenario, memory).run());
    }

    private boolean fits(Scenario scenario) {
        return scenario.threads().size() <= faulty.maxMutators() && scenario.isSupportedBy(faulty, options);
    }

    private Check check(Scenario scenario, MemoryModel memory) {
        return new Check(new Programs.Given(scenario), faulty, fault, options, memory, null);
    }

    public static boolean isCatch(CheckResult result) {
        return result.verdict() == Verdict.VIOLATED
                && new Expectation.Caught().objection(result).isEmpty();
    }
}
