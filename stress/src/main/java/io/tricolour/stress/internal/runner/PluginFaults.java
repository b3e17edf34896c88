package io.tricolour.stress.internal.runner;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.FaultSearch;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.scenario.Scenario;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** No table says where a fault that a collector declares will show, so the explorer finds that out, once for each. */
public final class PluginFaults {
    // By class, since two plug-ins may go by one name in turn.
    private static final ClassValue<Map<Target, CheckResult>> SEARCHES = new ClassValue<>() {
        @Override
        protected Map<Target, CheckResult> computeValue(Class<?> collector) {
            return new ConcurrentHashMap<>();
        }
    };

    private PluginFaults() {}

    /** Whether the target has a fault, and its collector declares it. */
    public static boolean has(Target target) {
        return CollectorType.named(target.collector()).faults().stream()
                .anyMatch(fault -> fault.name().equals(target.fault()));
    }

    public static CheckResult search(Target target) {
        return SEARCHES.get(CollectorType.named(target.collector()).getClass())
                .computeIfAbsent(
                        target,
                        unused -> new FaultSearch(target.type(), target.fault(), target.options())
                                .run(List.of(), Long.MAX_VALUE, states -> {}));
    }

    /** The scenario that catches the target's fault, if it is a declared one and any does. */
    static Optional<Scenario> scenario(Target target) {
        return Optional.of(target)
                .filter(PluginFaults::has)
                .map(PluginFaults::search)
                .filter(FaultSearch::isCatch)
                .map(result -> ((Programs.Given) result.check().programs()).scenario());
    }
}
