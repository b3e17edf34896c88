package io.tricolour.experiments.internal;

import io.tricolour.concurrent.internal.barriers.AnyDesign;
import io.tricolour.concurrent.internal.barriers.Design;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.support.internal.results.Verdict;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a design its verdict, by searching scenarios in order until one is violated.
 *
 * @param maxStates of one search, beyond which it is inconclusive
 */
record DesignSearch(List<Scenario> scenarios, long maxStates) {
    /** Small, and each aimed at one way to hide an object: a broken design fails soon, and with a short story. */
    private static final List<String> FIRST =
            List.of("hide-in-local", "hide-behind-black", "newborn", "ragged-start", "racing-overwrite");

    private static final long MAX_STATES = 20_000_000;

    /** What the searches found. The decisive one is the violation, or else the first that did not finish; null if safe. */
    record Outcome(long states, @Nullable CheckResult decisive) {
        Verdict verdict() {
            return decisive == null ? Verdict.SAFE : decisive.verdict();
        }
    }

    DesignSearch {
        if (scenarios.isEmpty()) {
            throw new IllegalArgumentException("no scenario, so no verdict");
        }
    }

    /**
     * The scenarios that can tell designs apart. Those that set an option are about the space and the assists, which all
     * share. The races cost most, and every kind of write has the same hook, so those of a store and a cas stand for all.
     */
    static DesignSearch usual() {
        Stream<Scenario> basics =
                family("basics").filter(scenario -> scenario.settings().isEmpty());
        Stream<Scenario> races =
                family("races").filter(scenario -> scenario.name().matches(".*-(store|cas)-.*"));
        return new DesignSearch(
                Stream.of(
                                FIRST.stream().map(BuiltInScenarios::named),
                                family("insertions"),
                                family("deletions"),
                                basics,
                                races)
                        .flatMap(scenarios -> scenarios)
                        .distinct()
                        .toList(),
                MAX_STATES);
    }

    private static Stream<Scenario> family(String name) {
        return ScenarioFamilies.named(name).orElseThrow().scenarios().stream();
    }

    /** On all cores. {@code progress} hears how many designs are done, and of how many. */
    Map<Design, Outcome> ofAll(List<Design> designs, BiConsumer<Integer, Integer> progress) {
        ExecutorService cores =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            List<CompletableFuture<Outcome>> searches = designs.stream()
                    .map(design -> CompletableFuture.supplyAsync(() -> of(design), cores))
                    .toList();
            Map<Design, Outcome> outcomes = new HashMap<>();
            for (int i = 0; i < designs.size(); i++) {
                progress.accept(i, designs.size());
                outcomes.put(designs.get(i), searches.get(i).join());
            }
            return outcomes;
        } finally {
            cores.shutdownNow();
        }
    }

    private Outcome of(Design design) {
        long states = 0;
        CheckResult unfinished = null;
        for (Scenario scenario : scenarios) {
            CheckResult result = new Check(
                            new Programs.Given(scenario), new AnyDesign(), null, design.options(), MemoryModel.SC, null)
                    .run(maxStates, soFar -> {});
            states += result.search().states();
            if (result.verdict() == Verdict.VIOLATED) {
                return new Outcome(states, result);
            }
            if (result.verdict() == Verdict.INCONCLUSIVE && unfinished == null) {
                unfinished = result;
            }
        }
        return new Outcome(states, unfinished);
    }
}
