package io.tricolour.hunt.internal;

import io.tricolour.core.Invariant;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.FaultSearch;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import java.util.List;
import java.util.Optional;

/** The faults that a hunt may miss: it cannot show a cycle to be endless, and a reordering needs more luck than a race. */
public final class LeftToCheck {
    private LeftToCheck() {}

    /** Whether the table of built-in faults says so. */
    public static boolean isListed(Hunt hunt) {
        return exposure(hunt)
                .filter(row ->
                        row.needsReordering() || ScenarioFamilies.needsEndlessThreads(row.collector(), row.fault()))
                .isPresent();
    }

    /** A plug-in's fault is in no table, so the explorer is asked. */
    public static boolean includes(Hunt hunt) {
        if (exposure(hunt).isPresent()) {
            return isListed(hunt);
        }
        CheckResult found = new FaultSearch(hunt.collector(), hunt.fault(), hunt.options())
                .run(List.of(), Long.MAX_VALUE, states -> {});
        return FaultSearch.isCatch(found)
                && (found.check().memory() != MemoryModel.SC
                        || found.summary().startsWith(Invariant.CYCLE_ENDS.label()));
    }

    private static Optional<BuiltInScenarios.Exposure> exposure(Hunt hunt) {
        return BuiltInScenarios.faultTable().stream()
                .filter(row -> row.collector().equals(hunt.collector().name())
                        && row.fault().equals(hunt.fault()))
                .findFirst();
    }
}
