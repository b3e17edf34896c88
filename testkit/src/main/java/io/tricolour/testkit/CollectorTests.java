package io.tricolour.testkit;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckPool;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.EmptyPromise;
import io.tricolour.explorer.internal.check.EveryModel;
import io.tricolour.explorer.internal.check.FaultSearch;
import io.tricolour.explorer.internal.check.Plans;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.scenario.ScenarioFiles;
import io.tricolour.hunt.internal.Hunt;
import io.tricolour.hunt.internal.HuntResult;
import io.tricolour.stress.internal.conformance.Conformance;
import io.tricolour.stress.internal.lincheck.ScenarioCheck;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.stress.internal.soak.Soak;
import io.tricolour.stress.internal.windows.Fixture;
import io.tricolour.support.internal.results.Shard;
import io.tricolour.support.internal.results.Verdict;
import io.tricolour.support.internal.watch.Watchdog;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Every checker, as separate tests of one collector. A search that is inconclusive fails like one that finds a
 * violation, and a violation's message is its story.
 *
 * <pre>{@code
 * class MyCollectorTest extends CollectorTests {
 *     protected CollectorType collector() {
 *         return new MyCollectorType();
 *     }
 * }
 * }</pre>
 *
 * <p>The tests must not run in parallel, as Lincheck instruments the whole JVM.
 */
public abstract class CollectorTests {
    private static final int SOAK_MUTATORS = 4;
    private static final int USUAL_HUNT_ROUNDS = 5000;

    private Watchdog.@Nullable Stuck stuck;

    /** For subclasses. */
    protected CollectorTests() {}

    /** The collector to test. */
    protected abstract CollectorType collector();

    /** Its options, as {@code -o} would set them. */
    protected Map<String, String> options() {
        return Map.of();
    }

    /** Scenario files of your own, to run beside the built-in ones. */
    protected List<Path> scenarioFiles() {
        return List.of();
    }

    /** How hard Lincheck tries, as {@code stress --effort}. */
    protected double effort() {
        return 0.25;
    }

    /** How many rounds the hunt draws, as {@code hunt --rounds}. */
    protected long huntRounds() {
        return USUAL_HUNT_ROUNDS;
    }

    /** How long the soak runs. */
    protected Duration soakTime() {
        return Duration.ofSeconds(3);
    }

    /** Random programs against a model heap, a long trace, the workloads, exhaustion, reported work and misuse. */
    @TestFactory
    public final Stream<DynamicTest> conformance() {
        return Conformance.checks(collector(), options()).stream()
                .map(check -> dynamicTest(check.name(), () -> {
                    assumeTrue(check.skipReason() == null, check.skipReason());
                    check.run();
                }));
    }

    /**
     * Every interleaving of each scenario and of all very small programs, under sequential consistency. The searches run
     * on all cores. The last test fails if some promised invariant never applied in any of them.
     */
    @TestFactory
    public final Stream<DynamicTest> explorer() {
        return explore(MemoryModel.SC);
    }

    /**
     * The same with store buffers, which shows a missing fence. A built-in scenario is skipped if it has over four million
     * states. A failure is told under the simplest model that shows it.
     */
    @TestFactory
    public final Stream<DynamicTest> explorerWithStoreBuffers() {
        return explore(MemoryModel.TSO);
    }

    /** The same with ARM's reorderings, which shows a missing release or acquire. */
    @TestFactory
    public final Stream<DynamicTest> explorerWithLateStores() {
        return explore(MemoryModel.ARM);
    }

    /** The batches of varied programs that a bare {@code check} searches, under weak memory. */
    @TestFactory
    public final Stream<DynamicTest> variedPrograms() {
        List<Check> checks = Programs.Varied.named(Programs.Varied.FAMILY).stream()
                .map(batch -> new Check(batch, collector(), null, options(), MemoryModel.ARM, null))
                .filter(Check::isSupported)
                .toList();
        CheckPool pool =
                new CheckPool(checks.size(), number -> checks.get(number).run());
        return IntStream.range(0, checks.size())
                .mapToObj(number ->
                        dynamicTest(checks.get(number).programs().name(), () -> requireSafe(pool.result(number))))
                .onClose(pool::close);
    }

    /** Each scenario of the families {@code basics} and {@code weak}, and each of your own, under Lincheck's model checker. */
    @TestFactory
    public final Stream<DynamicTest> lincheck() {
        return eachScenario(
                withFiles(ScenarioFamilies.forRealThreads()),
                scenario -> requireSafe(
                        ScenarioCheck.run(Fixture.of(scenario, collector(), options()), new Effort(1, effort()))));
    }

    /** Each of {@link CollectorType#faults} must break an invariant in some scenario, yours or a built-in one. */
    @TestFactory
    public final Stream<DynamicTest> faultsAreCaught() {
        return Faults.of(collector()).stream()
                .map(faulty -> dynamicTest(faulty.fault().name(), () -> {
                    CheckResult result =
                            watched(() -> new FaultSearch(faulty, faulty.fault().name(), options())
                                    .run(withFiles(List.of()), Long.MAX_VALUE, states -> {}));
                    if (!FaultSearch.isCatch(result)) {
                        requireSafe(result);
                        fail(result.check().variant() + " escaped: no scenario breaks an invariant. If it is a fault,"
                                + " add one that shows it to scenarioFiles().");
                    }
                }));
    }

    /** Seeded simulation of larger programs, heaps and options than the explorer can search. */
    @Test
    public final void seededHunt() {
        HuntResult result =
                watched(() -> new Hunt(collector(), null, options(), 1).run(huntRounds(), Shard.WHOLE, tally -> true));
        if (result.verdict() != Verdict.SAFE) {
            fail(result.hunt().id() + ": " + result.summary() + "\n\n" + result.storyText(false));
        }
    }

    /** Real threads on a small verified heap, with random stalls. */
    @Test
    public final void soak() {
        int mutators = Math.min(SOAK_MUTATORS, collector().maxMutators());
        requireSafe(new Soak(collector(), options(), mutators).run(1, soakTime()));
    }

    private List<Scenario> withFiles(List<Scenario> builtIn) {
        return Stream.concat(builtIn.stream(), scenarioFiles().stream().map(ScenarioFiles::read))
                .toList();
    }

    private boolean fits(Scenario scenario) {
        return scenario.threads().size() <= collector().maxMutators() && isSupported(scenario);
    }

    private boolean isSupported(Scenario scenario) {
        return scenario.isSupportedBy(collector(), options());
    }

    private Stream<DynamicTest> eachScenario(List<Scenario> scenarios, Consumer<Scenario> test) {
        return scenarios.stream()
                .map(scenario -> dynamicTest(scenario.name(), () -> {
                    assumeTrue(isSupported(scenario), "not supported: the collector has no weak references");
                    assumeTrue(fits(scenario), "the scenario has more threads than the collector takes");
                    test.accept(scenario);
                }));
    }

    /** JUnit closes the stream after its last test, so no search is still running when Lincheck begins. */
    private Stream<DynamicTest> explore(MemoryModel memory) {
        List<Scenario> scenarios = withFiles(Plans.builtInScenarios(memory));
        List<Scenario> fitting = scenarios.stream().filter(this::fits).toList();
        Optional<Check> anyProgram = Plans.smallPrograms(collector(), options(), memory);
        List<Check> checks = Stream.concat(
                        fitting.stream()
                                .map(scenario -> new Check(
                                        new Programs.Given(scenario), collector(), null, options(), memory, null)),
                        anyProgram.stream())
                .toList();
        CheckPool pool = new CheckPool(
                checks.size(),
                number -> EveryModel.simplest(checks.get(number).run(capOf(checks.get(number)), states -> {})));
        return Stream.of(
                        eachScenario(scenarios, scenario -> requireSafe(pool, fitting.indexOf(scenario))),
                        anyProgram.stream()
                                .map(check -> dynamicTest("any-program", () -> requireSafe(pool, fitting.size()))),
                        Stream.of(dynamicTest("promises", () -> requireNoEmptyPromise(pool, checks.size()))))
                .flatMap(tests -> tests)
                .onClose(pool::close);
    }

    /** The user's own scenarios are searched to their end under every model. */
    private static long capOf(Check check) {
        boolean isOwn =
                check.programs() instanceof Programs.Given && check.family().isEmpty();
        return isOwn || check.memory() == MemoryModel.SC ? Long.MAX_VALUE : EveryModel.LARGEST_CAP;
    }

    private void requireSafe(CheckPool pool, int number) {
        CheckResult result = watched(() -> pool.result(number));
        assumeTrue(
                !result.hasReached(capOf(result.check())),
                () -> "cut short: " + result.search().reason());
        requireSafe(result);
    }

    private void requireNoEmptyPromise(CheckPool pool, int checks) {
        List<CheckResult> results =
                watched(() -> IntStream.range(0, checks).mapToObj(pool::result).toList());
        assumeTrue(results.stream().allMatch(result -> result.verdict() == Verdict.SAFE), "some searches ended early");
        List<EmptyPromise> empty = EmptyPromise.in(results);
        if (!empty.isEmpty()) {
            fail(empty.stream()
                    .map(promise -> "inconclusive: " + promise.message())
                    .collect(Collectors.joining("\n")));
        }
    }

    /** The searches of one factory share their threads, so once those are stuck its other tests would wait for ever. */
    private <T> T watched(Callable<T> work) {
        try {
            if (stuck == null) {
                return new Watchdog().run(work);
            }
        } catch (Watchdog.Stuck first) {
            stuck = first;
        }
        throw new AssertionError("inconclusive: " + stuck.getMessage() + "\n\n" + stuck.detail());
    }

    private static void requireSafe(CheckResult result) {
        if (result.verdict() != Verdict.SAFE) {
            fail(result.check().id() + ": " + result.summary() + "\n\n" + result.storyText(false));
        }
    }

    private static void requireSafe(Findings findings) {
        Problem problem = findings.problem();
        if (problem != null) {
            String seed = problem.seed() == null ? "" : " (seed " + problem.seed() + ")";
            fail((problem.invariant() == null ? "inconclusive: " : "") + problem.headline() + seed + "\n\n"
                    + problem.detail());
        }
    }
}
