package io.tricolour.explorer.internal.check;

import static io.tricolour.explorer.internal.memory.MemoryModel.SC;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tricolour.baselines.internal.space.BufferedMutator;
import io.tricolour.baselines.internal.space.BumpSpace;
import io.tricolour.core.BadInputException;
import io.tricolour.core.Invariant;
import io.tricolour.core.parts.Reclaimer;
import io.tricolour.core.parts.StopTheWorldCollector;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.execution.WeakModel;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.scenario.ScenarioFiles;
import io.tricolour.explorer.internal.scenario.ScenarioGenerator;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.explorer.internal.scenario.WeakScenarioGenerator;
import io.tricolour.explorer.internal.search.Explorer;
import io.tricolour.explorer.internal.search.Replay;
import io.tricolour.explorer.internal.story.Graph;
import io.tricolour.explorer.internal.story.StoryText;
import io.tricolour.support.internal.results.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WeakReferencesTest {
    /** What an interleaving of whole statements gives, worked out apart from this project's code. */
    private record Recorded(Set<Map<String, Long>> uncleared, Set<Map<String, Long>> allowed) {}

    private static Map<String, Recorded> recorded() throws IOException {
        try (InputStream in = WeakReferencesTest.class.getResourceAsStream("weak-outcomes.json")) {
            return new ObjectMapper().readValue(in, new TypeReference<TreeMap<String, Recorded>>() {});
        }
    }

    /** Without {@code design}, whose defaults are {@code dijkstra}. */
    private static List<CollectorType> supporting() {
        return CollectorType.all().stream()
                .filter(type -> !type.name().equals("design"))
                .filter(type -> ScenarioFamilies.scenario("revive").isSupportedBy(type, Map.of()))
                .toList();
    }

    private static Scenario parse(String text) {
        return ScenarioParser.parse("mine", "mine.gc", text);
    }

    private static CheckResult requireSafe(Scenario scenario, CollectorType collector, MemoryModel memory) {
        CheckResult result = Check.of(scenario, collector, memory).run();
        assertThat(result.verdict())
                .as("%s: %s%n%s%n%s", result.check().id(), result.summary(), scenario.text(), result.storyText(false))
                .isEqualTo(Verdict.SAFE);
        return result;
    }

    private static CheckResult faulty(String collector, String fault, String scenario) {
        return Checks.faulty(collector, fault, new Programs.Given(ScenarioFamilies.scenario(scenario)), SC)
                .run();
    }

    @Test
    void theModelAllowsExactlyTheRecordedOutcomes() throws IOException {
        assertThat(recorded()).hasSize(4).allSatisfy((name, outcomes) -> {
            Scenario scenario = ScenarioFamilies.scenario(name);
            assertThat(WeakModel.outcomes(scenario, SC)).isEqualTo(outcomes.allowed());
            assertThat(requireSafe(scenario, CollectorType.named("none"), SC)
                            .search()
                            .outcomes())
                    .hasSameElementsAs(outcomes.uncleared());
        });
    }

    @Test
    void withNothingToClearTheModelAgreesWithTheExplorer() {
        Scenario storeBuffering = parse("""
                global g h
                thread one:
                  p = new 0 value 1
                  g = p
                  p = h
                  saw = p.value
                thread two:
                  p = new 0 value 2
                  h = p
                  p = g
                  saw = p.value
                """);
        assertThat(WeakModel.outcomes(storeBuffering, SC)).hasSize(3);
        assertThat(WeakModel.outcomes(storeBuffering, MemoryModel.TSO)).hasSize(4);
        for (long seed = 0; seed <= 5; seed++) {
            Scenario scenario = seed == 0 ? storeBuffering : ScenarioGenerator.generate(seed);
            for (MemoryModel memory : MemoryModel.values()) {
                assertThat(WeakModel.outcomes(scenario, memory))
                        .as("%s under %s", scenario.text(), memory)
                        .hasSameElementsAs(Explorer.withoutCollector(scenario, Settings.of(memory))
                                .outcomes());
            }
        }
    }

    @Test
    void everyTracerClearsInSomeSchedulesAndKeepsInOthers() throws IOException {
        Map<String, Recorded> recorded = recorded();
        List<CollectorType> tracers = supporting().stream()
                .filter(type -> !type.name().equals("none"))
                .toList();
        assertThat(tracers).extracting(CollectorType::name).contains("dijkstra", "baker", "hybrid", "generational");
        for (CollectorType collector : tracers) {
            // The last has two threads, which makes it ten times as large. The self-test gives it to all.
            for (String name : collector.name().equals("dijkstra")
                    ? List.of("born-weak", "revive", "cleared-together")
                    : List.of("born-weak", "revive")) {
                assertThat(requireSafe(ScenarioFamilies.scenario(name), collector, SC)
                                .search()
                                .outcomes())
                        .as("%s under %s", name, collector.name())
                        .hasSameElementsAs(requireNonNull(recorded.get(name)).allowed());
            }
        }
    }

    @ParameterizedTest
    @EnumSource(MemoryModel.class)
    void generatedScenariosAreSafe(MemoryModel memory) {
        for (long seed : new long[] {1, 3}) {
            Scenario scenario = ScenarioFiles.load("generated-weak-" + seed);
            assertThat(scenario.usesWeakReferences()).isTrue();
            for (String collector : List.of("dijkstra", "baker", "generational")) {
                requireSafe(scenario, CollectorType.named(collector), memory);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "yuasa,get-no-barrier,4",
        "dijkstra,get-after-confirm,4",
        "dijkstra,clear-one-by-one,9",
        "dijkstra,weak-overlooked,22",
        "baker,get-after-confirm,4",
        "baker,weak-not-updated,1"
    })
    void generatedScenariosAreRichEnoughToExposeFaults(String collector, String fault, long seed) {
        Programs scenario = new Programs.Given(WeakScenarioGenerator.generate(seed));
        assertThat(Checks.faulty(collector, fault, scenario, SC).run().verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aStoryTellsOfTheClearingAndDrawsTheReference() {
        CheckResult result = faulty("yuasa", "get-no-barrier", "revive");
        assertThat(result.summary()).startsWith("no-early-clearing: w refers weakly to p, which is strongly reachable");
        assertThat(result.storyText(false)).contains("w.target -> p", "enters phase clear, clears w");
        assertThat(requireNonNull(result.story()).start().objects())
                .filteredOn(Graph.Vertex::weak)
                .extracting(Graph.Vertex::name)
                .containsExactly("w");
    }

    @Test
    void clearingOneAtATimeBreaksTheSecondRuleAndLosesNothing() {
        assertThat(faulty("dijkstra", "clear-one-by-one", "cleared-together").summary())
                .startsWith("cleared-at-once: the outcome finally.kept=7 one.found=0");
    }

    @Test
    void aCollectorThatClearsEverythingBreaksTheFirstRule() {
        Scenario held = ScenarioFamilies.scenario("strongly-held");
        CollectorType wrong = withWeakList(true);
        assertThat(Check.of(held, wrong, SC).run().summary())
                .startsWith("no-early-clearing: the outcome reader.found=0");
        Check firstRuleAlone =
                new Check(new Programs.Given(held), wrong, null, Map.of(), SC, Invariant.NO_EARLY_CLEARING);
        assertThat(firstRuleAlone.run().verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aCollectorThatClearsNothingBreaksTheThirdRule() {
        assertThat(Check.of(ScenarioFamilies.scenario("born-weak"), withWeakList(false), SC)
                        .run()
                        .summary())
                .startsWith("cleared-in-two-cycles: w refers weakly to p, which is not strongly reachable");
    }

    /** It frees nothing, and each cycle clears either all weak references or none. */
    private static CollectorType withWeakList(boolean clearsAll) {
        return new CollectorType() {
            @Override
            public String name() {
                return "hoarder";
            }

            @Override
            public String summary() {
                return "frees nothing";
            }

            @Override
            public Collector create(Environment environment) {
                return new Hoarder(environment, clearsAll);
            }
        };
    }

    private static final class Hoarder extends StopTheWorldCollector {
        private final BumpSpace space;
        private final int start;
        private final int end;
        private final boolean clearsAll;

        Hoarder(Environment environment, boolean clearsAll) {
            super(environment, new WeakList(environment));
            this.space = new BumpSpace(environment, "space");
            this.start = environment.heapBase();
            this.end = start + environment.heapWords();
            this.clearsAll = clearsAll;
        }

        @Override
        public void initialise() {
            space.reset(start, start, end);
        }

        @Override
        public MutatorContext newMutator(int id, Host host) {
            return new BufferedMutator(this, id, host, space, 0);
        }

        @Override
        protected Reclaimer newReclaimer(Host host) {
            return () -> sweepWeakReferences(
                    object -> clearsAll && !Header.isWeak(memory.loadPlain(object)) ? 0 : object, host);
        }

        @Override
        public long usedWords() {
            return space.usedWords(end - start);
        }

        @Override
        public Colour colourAt(int address) {
            return Colour.WHITE;
        }

        @Override
        public boolean isAllocated(int object) {
            return space.holds(object);
        }

        @Override
        public void forEachObject(IntConsumer visitor) {
            space.forEachObject(visitor);
        }
    }

    @Test
    void aCollectorWithoutThemIsNeverSafe() {
        Check check = Check.of(ScenarioFamilies.scenario("revive"), CollectorType.named("refcount"), SC);
        assertThat(check.isSupported()).isFalse();
        assertThat(check.run().summary()).isEqualTo("inconclusive: not supported, as refcount has no weak references");
        assertThat(check.subject().promises()).doesNotContain(Invariant.CLEARED_AT_ONCE);
    }

    @Test
    void anyProgramHasThemOnRequest() throws Replay.Mismatch {
        Programs with = new Programs.Any(new AnyProgram(2, 1, 1, 3, 1, true));
        Programs without = new Programs.Any(new AnyProgram(2, 1, 1, 2, 1));
        assertThat(Checks.faulty("yuasa", "get-no-barrier", without, SC).run().verdict())
                .isEqualTo(Verdict.SAFE);
        Counterexample found = requireNonNull(
                Checks.faulty("yuasa", "get-no-barrier", with, SC).run().counterexample());
        assertThat(found.toJson().get("version").intValue()).isEqualTo(3);
        Counterexample read =
                CounterexampleReader.parse("saved.json", found.toJson().toString());
        assertThat(StoryText.of(read.check().replay(read.schedule()).orElseThrow(), false))
                .contains("x = weak x", "x = get x", "no-lost-object");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "q = get p | q = get p: this is an ordinary object, not a weak reference",
                "w.0 = p | w.0 = p: field 0 is out of range: a weak reference has 0",
                "w.value = 3 | w.value = 3: data word 0 is out of range: a weak reference has 0",
                "g = weak p | the result of 'weak' must go into a local first",
                "q = get g | 'g' is not a local; load it into one first"
            })
    void misuseIsBadInputWithItsLine(String statement, String message) {
        String text = "global g\nthread t:\n  p = new 1\n  w = weak p\n  " + statement + "\n";
        assertThatThrownBy(() -> Check.of(parse(text), CollectorType.named("dijkstra"), SC)
                        .run())
                .isInstanceOf(BadInputException.class)
                .hasMessage("mine.gc:5: " + message);
    }

    @Test
    void olderScenariosMayStillUseTheKeywordsAsNames() {
        Scenario scenario = parse("global get\nthread t:\n  weak = new 1\n  p = weak\n  get = weak\n  p = get\n");
        assertThat(scenario.usesWeakReferences()).isFalse();
        assertThat(scenario.threads().get(0).statements()).hasSize(4);
    }
}
