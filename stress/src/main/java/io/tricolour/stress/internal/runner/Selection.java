package io.tricolour.stress.internal.runner;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.Plans;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.scenario.ScenarioFiles;
import io.tricolour.stress.internal.results.Engine;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run of {@code stress} is asked to test. An empty list leaves the choice to it.
 *
 * @param filters ids of tests, or parts of ids
 */
public record Selection(
        List<String> scenarios,
        List<String> engineLabels,
        List<String> collectors,
        @Nullable String fault,
        Map<String, String> options,
        List<String> filters,
        boolean selfTest) {
    private static final List<String> CONCURRENT_COLLECTORS = List.of("dijkstra", "dijkstra-classic", "baker");
    // All but the barrier is dijkstra's, so the self-test spares them the scenarios that are about something else.
    private static final List<String> OTHER_BARRIERS = List.of("yuasa", "steele", "hybrid");
    private static final List<String> BARRIER_SCENARIOS =
            List.of("hide-behind-black", "hide-in-local", "racing-overwrite");

    public Set<Engine> engines() {
        Set<Engine> named = namedEngines();
        return named.isEmpty() ? EnumSet.allOf(Engine.class) : named;
    }

    /** The tests that are to be safe. */
    public List<StressTest> tests() {
        List<StressTest> all = selfTest ? selfTestTests() : ordinaryTests();
        Set<Engine> wanted = engines();
        List<String> ids = all.stream().map(StressTest::id).toList();
        for (String filter : filters) {
            if (ids.stream().noneMatch(id -> id.contains(filter))) {
                throw new BadInputException("no test's id contains '" + filter + "'; --list prints the ids");
            }
        }
        return all.stream()
                .filter(test -> wanted.contains(test.engine()))
                .filter(test -> filters.isEmpty()
                        || filters.stream()
                                .anyMatch(filter -> ids.contains(filter)
                                        ? test.id().equals(filter)
                                        : test.id().contains(filter)))
                .toList();
    }

    /** The engines that were asked for by name and have nothing to run. */
    public List<Engine> idleEngines(List<StressTest> tests) {
        return namedEngines().stream()
                .filter(engine -> !selfTest && tests.stream().noneMatch(test -> test.engine() == engine))
                .toList();
    }

    /** The faults of the chosen collectors, or the chosen fault of any. */
    public List<Target> faults() {
        if (!scenarios.isEmpty() || !options.isEmpty() || !filters.isEmpty()) {
            throw new BadInputException("--self-test and --fault-table do not go with scenarios, -o or --test");
        }
        collectors.forEach(CollectorType::named);
        List<Target> chosen = Faults.all().stream()
                .filter(faulty -> collectors.isEmpty() || collectors.contains(faulty.name()))
                .map(faulty -> new Target(faulty.name(), faulty.fault().name(), Map.of()))
                .toList();
        if (fault != null) {
            Spelling.choose(
                    "fault",
                    fault,
                    chosen.stream().map(Target::fault).distinct().toList(),
                    name -> name);
        }
        List<Target> catchable = chosen.stream()
                .filter(target -> fault == null ? !needsArm(target) : fault.equals(target.fault()))
                .filter(target -> !ScenarioFamilies.needsEndlessThreads(target.collector(), target.fault()))
                .toList();
        if (fault != null && catchable.isEmpty()) {
            throw new BadInputException(fault + " only keeps a cycle going, which 'check --self-test' alone can show");
        }
        return catchable;
    }

    /** Such a fault is tried only by name: on x86 it would cost a run of every test, for nothing. */
    private static boolean needsArm(Target fault) {
        return fault.exposure()
                .filter(row -> row.memory().equals(MemoryModel.ARM.label()))
                .isPresent();
    }

    private List<StressTest> selfTestTests() {
        if (fault != null) {
            return List.of();
        }
        if (!collectors.isEmpty()) {
            return allTestsOf(collectors);
        }
        Stream<StressTest> ofBarriers = allTestsOf(OTHER_BARRIERS).stream()
                .filter(test -> !test.name().startsWith("scenario/")
                        || BARRIER_SCENARIOS.contains(test.name().substring("scenario/".length())));
        return Stream.concat(allTestsOf(CONCURRENT_COLLECTORS).stream(), ofBarriers)
                .sorted(Comparator.comparing(StressTest::engine))
                .toList();
    }

    private static List<StressTest> allTestsOf(List<String> names) {
        return Catalogue.of(names.stream().distinct().map(Target::of).toList());
    }

    private List<StressTest> ordinaryTests() {
        List<Scenario> given =
                scenarios.stream().distinct().map(ScenarioFiles::load).toList();
        List<Target> targets = targets(given.isEmpty() ? BuiltInScenarios.all().subList(0, 1) : given);
        return given.isEmpty() ? Catalogue.of(targets) : Catalogue.of(targets, given);
    }

    /** The collectors that {@code check} would take for the same arguments. */
    private List<Target> targets(List<Scenario> some) {
        List<Programs> programs =
                some.stream().<Programs>map(Programs.Given::new).toList();
        Plans plans = new Plans(collectors, fault, options, MemoryModel.SC, null);
        return plans.of(programs).stream()
                .map(planned -> new Target(planned.check().collector().name(), fault, options))
                .distinct()
                .toList();
    }

    private Set<Engine> namedEngines() {
        Set<Engine> named = EnumSet.noneOf(Engine.class);
        engineLabels.forEach(label -> named.add(Engine.labelled(label)));
        return named;
    }
}
