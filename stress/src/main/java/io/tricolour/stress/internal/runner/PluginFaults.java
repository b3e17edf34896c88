package io.tricolour.stress.internal.runner;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.FaultSearch;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** No table says where a fault that a collector declares will show, so the explorer finds that out, once for each. */
public final class PluginFaults {
    private record Found(CheckResult first, List<Scenario> scenarios) {}

    // By class, since two plug-ins may go by one name in turn.
    private static final ClassValue<Map<Target, Found>> SEARCHES = new ClassValue<>() {
        @Override
        protected Map<Target, Found> computeValue(Class<?> collector) {
            return new ConcurrentHashMap<>();
        }
    };

    private PluginFaults() {}

    /** Whether the target has a fault, that the table of faults does not place. */
    public static boolean has(Target target) {
        return target.fault() != null && !BuiltInScenarios.isInFaultTable(target.collector(), target.fault());
    }

    public static CheckResult search(Target target) {
        return found(target).first();
    }

    /** Scenarios that catch the target's fault, if it is a declared one. Sampling may miss it in some of them. */
    static List<Scenario> scenarios(Target target) {
        return has(target) ? found(target).scenarios() : List.of();
    }

    private static Found found(Target target) {
        return SEARCHES.get(CollectorType.named(target.collector()).getClass())
                .computeIfAbsent(target, PluginFaults::find);
    }

    private static Found find(Target target) {
        FaultSearch search = new FaultSearch(target.type(), target.fault(), target.options());
        CheckResult first = search.run(List.of(), Long.MAX_VALUE, states -> {});
        if (!FaultSearch.isCatch(first)) {
            return new Found(first, List.of());
        }
        Scenario catcher = ((Programs.Given) first.check().programs()).scenario();
        Stream<Scenario> others = ScenarioFamilies.forRealThreads().stream()
                .filter(scenario -> !scenario.equals(catcher)
                        && search.catches(scenario, first.check().memory()));
        return new Found(first, Stream.concat(Stream.of(catcher), others).toList());
    }
}
