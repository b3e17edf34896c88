package io.tricolour.explorer.internal.check;

import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.internal.faults.FaultyType;
import io.tricolour.core.internal.machine.Providers;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios.Exposure;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The checks that show the checker at work: every fault must be caught, and every correct collector must pass. */
public final class SelfTest {
    private static final String CLASSIC = "dijkstra-classic";

    private SelfTest() {}

    /** In the same order on every machine. */
    public static List<PlannedCheck> plan() {
        List<PlannedCheck> plan = new ArrayList<>();
        addFaults(plan);
        addUnplacedFaults(plan);
        for (MemoryModel memory : MemoryModel.values()) {
            for (CollectorType collector : CollectorType.all()) {
                addScenarios(plan, collector, Map.of(), memory);
            }
            if (!Providers.isPlugin("baker")) {
                addScenarios(plan, CollectorType.named("baker"), Map.of("thread", "false"), memory);
            }
        }
        return plan;
    }

    private static void addFaults(List<PlannedCheck> plan) {
        Expectation caught = new Expectation.Caught();
        Expectation safe = new Expectation.Safe();
        for (Exposure row : BuiltInScenarios.faultTable()) {
            MemoryModel needed = MemoryModel.labelled(row.memory());
            plan.add(new PlannedCheck(faulty(row, needed, null), caught));
            for (MemoryModel stronger : EnumSet.complementOf(EnumSet.range(needed, MemoryModel.ARM))) {
                plan.add(new PlannedCheck(faulty(row, stronger, null), safe));
            }
        }
        if (!Providers.isPlugin(CLASSIC)) {
            plan.add(new PlannedCheck(
                    Check.of(BuiltInScenarios.named("two-mutators"), CollectorType.named(CLASSIC), MemoryModel.SC),
                    caught));
        }
        if (!Providers.isPlugin("dijkstra")) {
            // Breaking the strong invariant for an instant is not the same as losing an object.
            Exposure harmless = new Exposure("hide-behind-black", "dijkstra", "store-then-shade", "sc");
            plan.add(new PlannedCheck(faulty(harmless, MemoryModel.SC, Invariant.NO_LOST_OBJECT), safe));
        }
    }

    /** A fault that the table does not place is searched for. */
    private static void addUnplacedFaults(List<PlannedCheck> plan) {
        Programs first = new Programs.Given(ScenarioFamilies.scenarios().get(0));
        for (FaultyType faulty : Faults.all()) {
            if (BuiltInScenarios.exposure(faulty.name(), faulty.fault().name()).isEmpty()) {
                Check check = new Check(first, faulty, faulty.fault().name(), Map.of(), MemoryModel.SC, null);
                plan.add(new PlannedCheck(check, new Expectation.Caught(), true));
            }
        }
    }

    private static void addScenarios(
            List<PlannedCheck> plan, CollectorType collector, Map<String, String> options, MemoryModel memory) {
        for (Scenario scenario : Plans.builtInScenarios(memory)) {
            if (scenario.threads().size() <= collector.maxMutators()) {
                plan.add(new PlannedCheck(
                        new Check(new Programs.Given(scenario), collector, null, options, memory, null),
                        memory == MemoryModel.SC && BuiltInScenarios.all().contains(scenario)
                                ? new Expectation.Outcomes(BuiltInScenarios.outcomes(scenario.name()))
                                : new Expectation.Safe()));
            }
        }
    }

    private static Check faulty(Exposure row, MemoryModel memory, @Nullable Promise only) {
        return new Check(
                new Programs.Given(ScenarioFamilies.scenario(row.scenario())),
                Faults.resolve(row.collector(), row.fault()),
                row.fault(),
                Map.of(),
                memory,
                only);
    }
}
