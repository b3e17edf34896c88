package io.tricolour.stress.internal.runner;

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
import io.tricolour.stress.internal.results.Effort;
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
    private final boolean faulty;
    private final List<StressTest> tests = new ArrayList<>();

    private Catalogue(Target target) {
        this.target = target;
        this.type = target.type();
        this.faulty = target.fault() != null;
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
        for (Race race : Races.all()) {
            if (race.collectors().stream().anyMatch(this::isBuiltIn)
                    && (!faulty || race.broken().name().equals(target.fault()))) {
                addRace(race.name());
            }
        }
        for (Scenario scenario : ScenarioFamilies.forRealThreads()) {
            if (faulty ? exposesFault(scenario) : fits(scenario)) {
                addScenario(Source.of(scenario), faulty ? EFFORT_ON_A_FAULT : 1);
            }
        }
        addScenarioOf(DIJKSTRA, "two-workers");
        addScenarioOf("sticky", "card-dirty-already");
        List<Scenario> catchers = PluginFaults.scenarios(target);
        for (Scenario scenario : catchers) {
            addScenario(Source.of(scenario), Math.max(LEAST_EFFORT_ON_A_FAULT, EFFORT_ON_A_FAULT / catchers.size()));
        }
        if (!faulty) {
            addApi();
        }
        addParts();
        addSoaks();
        return tests;
    }

    /** One that is about a part of this collector alone. */
    private void addScenarioOf(String collector, String name) {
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

    private void addRace(String name) {
        Job<Effort> job = faulty
                ? (on, effort) -> Runs.race(Races.named(name), on.type(), on.options(), effort)
                : (on, effort) -> Runs.raceAndTwin(Races.named(name), on.type(), on.options(), effort);
        add("race/" + name, Jvm.RACE, faulty ? EFFORT_ON_A_FAULT : 1, job);
    }

    private void addScenario(Source source, int factor) {
        // A wrong option is refused here, before any test has run.
        Machine.plan(source.fixture(target).spec());
        String name = "scenario/" + source.name();
        add(name, Jvm.MODEL_CHECKER, factor, (on, effort) -> ScenarioCheck.run(source.fixture(on), effort));
        add(name, Jvm.SCENARIO_RACES, factor, (on, effort) -> Runs.scenario(source.fixture(on), effort));
    }

    private void addApi() {
        addApi("model-checking", Jvm.MODEL_CHECKER, LinearizabilityCheck::modelCheck);
        addApi("stress", Jvm.LINCHECK_STRESS, LinearizabilityCheck::stress);
        if (isConcurrent()) {
            addApi("obstruction-freedom", Jvm.MODEL_CHECKER, ProgressCheck::run);
        }
    }

    private void addApi(String name, Jvm jvm, ApiJob job) {
        add("api/" + name, jvm, 1, (on, effort) -> job.run(on.type(), on.options(), effort));
    }

    /** A collector that has no thread, whatever its options, stops the world and makes no promise of progress. */
    private boolean isConcurrent() {
        return Machine.plan(BuiltInScenarios.named("newborn").heapSpec(type, Map.of()))
                .collector()
                .hasThread();
    }

    private void addParts() {
        if (isBuiltIn(DIJKSTRA) && !faulty) {
            addPart("free-blocks", (on, parts) -> parts.freeBlocks());
            addPart("grey-list", (on, parts) -> parts.greyList());
            addPart("handshake", (on, parts) -> parts.softHandshake());
        }
        if (isBuiltIn(BAKER) && !faulty) {
            addPart("block-table", (on, parts) -> parts.blockTable());
            addPart("handshake", (on, parts) -> parts.stoppingHandshake());
        }
        partsOf(type)
                .filter(own -> !faulty || replacesForwarding(own))
                .ifPresent(own -> addPart(
                        "forwarding",
                        (on, parts) -> parts.forwarding(partsOf(on.type()).orElseThrow())));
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

    private void addPart(String name, Job<PartChecks> job) {
        add(
                "part/" + name,
                Jvm.MODEL_CHECKER,
                1,
                (on, effort) -> job.run(on, new PartChecks(effort, UnaryOperator.identity())));
    }

    private void addSoaks() {
        int few = Math.min(FEW_MUTATORS, type.maxMutators());
        if (few > 1) {
            addSoak(target, few + "-mutators", few);
        }
        addSoak(target, "1-mutator", 1);
        if (type.maxMutators() > FEW_MUTATORS) {
            // More threads than the machine has cores.
            int crowd = Math.max(SMALLEST_CROWD, 2 * Runtime.getRuntime().availableProcessors());
            addSoak(target, "crowd", Math.min(Math.min(crowd, LARGEST_CROWD), type.maxMutators()));
        }
        if (isBuiltIn(DIJKSTRA) && !faulty && !target.options().containsKey("workers")) {
            addSoak(target.withOption("workers", "2"), few + "-mutators", few);
        }
        if (isBuiltIn(BAKER) && !faulty && !target.options().containsKey("thread")) {
            addSoak(target.withOption("thread", "false"), few + "-mutators", few);
        }
    }

    private void addSoak(Target variant, String name, int mutators) {
        StressTest.Job job = (on, budget) ->
                new Soak(on.type(), on.options(), mutators).run(budget.effort().seed(), budget.soak());
        tests.add(new StressTest(variant, name, Jvm.SOAK, job));
    }

    private void add(String name, Jvm jvm, int factor, Job<Effort> job) {
        StressTest.Job scaled = (on, budget) -> job.run(on, budget.effort().multipliedBy(factor));
        tests.add(new StressTest(target, name, jvm, scaled));
    }

    private interface Job<T> extends Serializable {
        Findings run(Target target, T means);
    }

    private interface ApiJob extends Serializable {
        Findings run(CollectorType collector, Map<String, String> options, Effort effort);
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
