package io.tricolour.stress.internal.runner;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.FaultSearch;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** No table says where a fault that a collector declares will show, so the explorer finds that out, once for each. */
final class PluginFaults {

    // By class, since two plug-ins may go by one name in turn.
    private static final ClassValue<Map<Target, List<Scenario>>> SEARCHES = new ClassValue<>() {
        @Override
        protected Map<Target, List<Scenario>> computeValue(Class<?> collector) {
            return new ConcurrentHashMap<>();
        }
    };

    private PluginFaults() {}

    /** Scenarios that catch the target's fault, if it is a plug-in's. Sampling may miss it in some of them. */
    static List<Scenario> scenarios(Target target) {
        return target.fault() == null || target.exposure().isPresent()
                ? List.of()
                : SEARCHES.get(CollectorType.named(target.collector()).getClass())
                        .computeIfAbsent(target, PluginFaults::find);
    }

    private static List<Scenario> find(Target target) {
        FaultSearch search = target.search();
        CheckResult first = search.show();
        if (!FaultSearch.isCatch(first)) {
            return List.of();
        }
        Scenario catcher = ((Programs.Given) first.check().programs()).scenario();
        Stream<Scenario> others = ScenarioFamilies.forRealThreads().stream()
                .filter(scenario -> !scenario.equals(catcher)
                        && search.catches(scenario, first.check().memory()));
        return Stream.concat(Stream.of(catcher), others).toList();
    }
}
