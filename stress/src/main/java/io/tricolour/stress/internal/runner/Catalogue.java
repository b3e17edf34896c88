package io.tricolour.stress.internal.runner;

import static io.tricolour.stress.internal.results.Engine.JCSTRESS;
import static io.tricolour.stress.internal.results.Engine.LINCHECK;
import static io.tricolour.stress.internal.results.Engine.SOAK;

import io.tricolour.concurrent.internal.baker.BakerParts;
import io.tricolour.concurrent.internal.baker.BakerType;
import io.tricolour.concurrent.internal.baker.Forwarding;
import io.tricolour.core.internal.faults.FaultyType;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Providers;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.stress.internal.jcstress.Race;
import io.tricolour.stress.internal.jcstress.Runs;
import io.tricolour.stress.internal.jcstress.races.Races;
import io.tricolour.stress.internal.lincheck.LinearizabilityCheck;
import io.tricolour.stress.internal.lincheck.PartChecks;
import io.tricolour.stress.internal.lincheck.ProgressCheck;
import io.tricolour.stress.internal.lincheck.ScenarioCheck;
import io.tricolour.stress.internal.results.Engine;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.soak.Soak;
import io.tricolour.stress.internal.windows.Fixture;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The tests that there are. Each list is in the same order on every machine. */
public final class Catalogue {
    private static final String DIJKSTRA = "dijkstra";
    private static final String BAKER = "baker";
    // The few tests that bear on a fault get the time that the others would have had.
    private static final int EFFORT_ON_A_FAULT = 20;
    private static final int LEAST_EFFORT_ON_A_FAULT = 5;
    private static final int FEW_MUTATORS = 3;
    private static final int SMALLEST_CROWD = 16;
    private static final int LARGEST_CROWD = 512;

    private final Target target;
    private final CollectorType type;
    private final List<StressTest> tests = new ArrayList<>();

    private Catalogue(Target target) {
        this.target = target;
        this.type = target.type();
    }

    /** Every test of these collectors or, for one with a fault, those that bear on the fault. */
    public static List<StressTest> of(List<Target> targets) {
        return byEngine(targets.stream()
                .flatMap(target -> new Catalogue(target).everything().stream())
                .toList());
    }

    /** Only these scenarios, even under a collector that is not made for so many threads. */
    public static List<StressTest> of(List<Target> targets, List<Scenario> scenarios) {
        List<Source> sources = scenarios.stream().map(Source::of).toList();
        List<StressTest> tests = new ArrayList<>();
        for (Target target : targets) {
            Catalogue catalogue = new Catalogue(target);
            sources.forEach(source -> catalogue.addScenario(source, 1));
            tests.addAll(catalogue.tests);
        }
        return byEngine(tests);
    }

    private static List<StressTest> byEngine(List<StressTest> tests) {
        return tests.stream().sorted(Comparator.comparing(StressTest::engine)).toList();
    }

    private List<StressTest> everything() {
        boolean faulty = target.fault() != null;
        for (Race race : Races.all()) {
            if (race.collectors().stream().anyMatch(this::isBuiltIn)
                    && (!faulty || race.broken().name().equals(target.fault()))) {
                addRace(race.name(), faulty);
            }
        }
        for (Scenario scenario : ScenarioFamilies.forRealThreads()) {
            if (faulty ? exposesFault(scenario) : fits(scenario)) {
                addScenario(Source.of(scenario), faulty ? EFFORT_ON_A_FAULT : 1);
            }
        }
        addScenarioOf(DIJKSTRA, "two-workers", faulty);
        addScenarioOf("sticky", "card-dirty-already", faulty);
        List<Scenario> catchers = PluginFaults.scenarios(target);
        for (Scenario scenario : catchers) {
            addScenario(Source.of(scenario), Math.max(LEAST_EFFORT_ON_A_FAULT, EFFORT_ON_A_FAULT / catchers.size()));
        }
        if (!faulty) {
            addApi();
        }
        addParts(faulty);
        addSoaks(faulty);
        return tests;
    }

    /** One that is about a part of this collector alone. */
    private void addScenarioOf(String collector, String name, boolean faulty) {
        Scenario scenario = ScenarioFamilies.scenario(name);
        if (faulty ? exposesFault(scenario) : isBuiltIn(collector)) {
            addScenario(Source.of(scenario), faulty ? EFFORT_ON_A_FAULT : 1);
        }
    }

    private boolean fits(Scenario scenario) {
        return scenario.threads().size() <= type.maxMutators() && scenario.isSupportedBy(type, target.options());
    }

    private boolean exposesFault(Scenario scenario) {
        return target.exposure()
                .filter(row -> row.scenario().equals(scenario.name()))
                .isPresent();
    }

    /** A plug-in may go by a built-in collector's name, and has none of its parts. */
    private boolean isBuiltIn(String name) {
        return target.collector().equals(name) && !Providers.isPlugin(name);
    }

    private void addRace(String name, boolean faulty) {
        add(
                JCSTRESS,
                "race/" + name,
                Jvm.RACE,
                (on, budget) -> faulty
                        ? Runs.race(
                                Races.named(name),
                                on.type(),
                                on.options(),
                                budget.effort().multipliedBy(EFFORT_ON_A_FAULT))
                        : Runs.raceAndTwin(Races.named(name), on.type(), on.options(), budget.effort()));
    }

    private void addScenario(Source source, int factor) {
        // A wrong option is refused here, before any test has run.
        Machine.plan(source.fixture(target).spec());
        String name = "scenario/" + source.name();
        add(
                LINCHECK,
                name,
                Jvm.MODEL_CHECKER,
                (on, budget) ->
                        ScenarioCheck.run(source.fixture(on), budget.effort().multipliedBy(factor)));
        add(
                JCSTRESS,
                name,
                Jvm.SCENARIO_RACES,
                (on, budget) ->
                        Runs.scenario(source.fixture(on), budget.effort().multipliedBy(factor)));
    }

    private void addApi() {
        add(
                LINCHECK,
                "api/model-checking",
                Jvm.MODEL_CHECKER,
                (on, budget) -> LinearizabilityCheck.modelCheck(on.type(), on.options(), budget.effort()));
        add(
                LINCHECK,
                "api/stress",
                Jvm.LINCHECK_STRESS,
                (on, budget) -> LinearizabilityCheck.stress(on.type(), on.options(), budget.effort()));
        if (isConcurrent()) {
            add(
                    LINCHECK,
                    "api/obstruction-freedom",
                    Jvm.MODEL_CHECKER,
                    (on, budget) -> ProgressCheck.run(on.type(), on.options(), budget.effort()));
        }
    }

    /** A collector that has no thread, whatever its options, stops the world and makes no promise of progress. */
    private boolean isConcurrent() {
        return Machine.plan(BuiltInScenarios.named("newborn").heapSpec(type, Map.of()))
                .collector()
                .hasThread();
    }

    private void addParts(boolean faulty) {
        if (isBuiltIn(DIJKSTRA) && !faulty) {
            addPart("free-blocks", (parts, on) -> parts.freeBlocks());
            addPart("grey-list", (parts, on) -> parts.greyList());
            addPart("handshake", (parts, on) -> parts.softHandshake());
        }
        if (isBuiltIn(BAKER) && !faulty) {
            addPart("block-table", (parts, on) -> parts.blockTable());
            addPart("handshake", (parts, on) -> parts.stoppingHandshake());
        }
        partsOf(type)
                .filter(own -> !faulty || replacesForwarding(own))
                .ifPresent(own -> addPart(
                        "forwarding",
                        (parts, on) -> parts.forwarding(partsOf(on.type()).orElseThrow())));
    }

    private static Optional<BakerParts> partsOf(CollectorType type) {
        if (type instanceof FaultyType faulty && faulty.fault().create() instanceof BakerParts parts) {
            return Optional.of(parts);
        }
        return type instanceof BakerType ? Optional.of(BakerParts.CORRECT) : Optional.empty();
    }

    private static boolean replacesForwarding(BakerParts parts) {
        return parts.forwarding(new ArrayMemory(0)).getClass() != Forwarding.class;
    }

    private void addPart(String name, PartJob job) {
        add(
                LINCHECK,
                "part/" + name,
                Jvm.MODEL_CHECKER,
                (on, budget) -> job.run(new PartChecks(budget.effort(), UnaryOperator.identity()), on));
    }

    private void addSoaks(boolean faulty) {
        int few = Math.min(FEW_MUTATORS, type.maxMutators());
        if (few > 1) {
            addSoak(target, few + "-mutators", (on, budget) -> soak(on, few, budget));
        }
        addSoak(target, "1-mutator", (on, budget) -> soak(on, 1, budget));
        if (type.maxMutators() > FEW_MUTATORS) {
            addSoak(target, "crowd", (on, budget) -> soak(on, crowd(on), budget));
        }
        if (isBuiltIn(DIJKSTRA) && !faulty && !target.options().containsKey("workers")) {
            addSoak(target.withOption("workers", "2"), few + "-mutators", (on, budget) -> soak(on, few, budget));
        }
        if (isBuiltIn(BAKER) && !faulty && !target.options().containsKey("thread")) {
            addSoak(target.withOption("thread", "false"), few + "-mutators", (on, budget) -> soak(on, few, budget));
        }
    }

    private void addSoak(Target variant, String name, StressTest.Job job) {
        tests.add(new StressTest(SOAK, variant, name, Jvm.SOAK, job));
    }

    /** More threads than the machine has cores. */
    private static int crowd(Target target) {
        int threads = Math.max(SMALLEST_CROWD, 2 * Runtime.getRuntime().availableProcessors());
        return Math.min(Math.min(threads, LARGEST_CROWD), target.type().maxMutators());
    }

    private static Findings soak(Target target, int mutators, Budget budget) {
        return new Soak(target.type(), target.options(), mutators)
                .run(budget.effort().seed(), budget.soak());
    }

    private void add(Engine engine, String name, Jvm jvm, StressTest.Job job) {
        tests.add(new StressTest(engine, target, name, jvm, job));
    }

    private interface PartJob extends Serializable {
        Findings run(PartChecks parts, Target target);
    }

    /** A scenario in a form that can be sent to another JVM. */
    private record Source(String name, String file, String text, Set<Map<String, Long>> outcomes)
            implements Serializable {
        static Source of(Scenario scenario) {
            return new Source(scenario.name(), scenario.file(), scenario.text(), Fixture.outcomesOf(scenario));
        }

        Fixture fixture(Target target) {
            Scenario scenario = ScenarioParser.parse(name, file, text);
            return new Fixture(scenario, scenario.heapSpec(target.type(), target.options()), outcomes);
        }
    }
}
