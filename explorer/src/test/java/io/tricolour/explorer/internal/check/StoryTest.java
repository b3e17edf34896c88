package io.tricolour.explorer.internal.check;

import static io.tricolour.explorer.internal.memory.MemoryModel.SC;
import static io.tricolour.explorer.internal.memory.MemoryModel.TSO;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.internal.marksweep.MarkSweepMutator;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.explorer.internal.story.Graph;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.explorer.internal.story.StoryText;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StoryTest {
    private static final Story LOST = Checks.faulty("dijkstra", "no-barrier", "hide-behind-black", SC)
            .run()
            .story();

    @Test
    void anEncodedReferenceIsToldByItsObjectThroughASideTable() {
        assertThat(Checks.faulty("coloured", "one-mark-colour", "store-while-scanning", SC)
                        .run()
                        .storyText(false)
                        .replaceAll("\\s+", " "))
                .contains("box -> b, b.0 -> old", "heals box to b", "forwards b to b'")
                // The stale word passes for good, and its region has been reused.
                .contains("box refers to old'")
                .doesNotContain("@");
    }

    @Test
    void speaksInTheUsersNames() {
        assertThat(lines(LOST))
                .contains("mover: a = left (line 15)")
                .anyMatch(line -> line.matches("collector: .*blackens [ab]"));
        assertThat(LOST.message()).matches("[ab]\\.0 refers to prize, which is white.*");
        assertThat(StoryText.of(LOST, false))
                .startsWith("At the start: left -> a, right -> b, a.0 -> prize\n")
                .doesNotContain("@", "setup", ".java");
    }

    @Test
    void marksTheOffendingPointerInTheLastGraph() {
        Graph last = LOST.steps().get(LOST.steps().size() - 1).graph();
        Graph.Vertex holder = node(last, LOST.offending().holder());

        assertThat(holder.colour()).isEqualTo("black");
        assertThat(holder.fields()).containsExactly(LOST.offending().target());
        assertThat(node(last, LOST.offending().target()))
                .extracting(Graph.Vertex::name, Graph.Vertex::colour, Graph.Vertex::value)
                .containsExactly("prize", "white", 7L);
    }

    @Test
    void givesEachThreadAColumn() {
        List<String> text = StoryText.of(LOST, false).lines().toList();
        String heading = text.get(2);

        for (String thread : List.of("mover", "collector")) {
            assertThat(text.stream().filter(line -> line.contains(thread + ": ")))
                    .isNotEmpty()
                    .allMatch(line -> line.indexOf(thread + ": ") == heading.indexOf(thread));
        }
    }

    @Test
    void showsRawAccessesWithTheirJavaLinesOnRequest() {
        assertThat(StoryText.of(LOST, true)).containsPattern("\\| \\w+ [ab]\\.0: null -> prize  at .*\\.java:\\d+");
    }

    @Test
    void cutsAStatementOnlyWhereTheRaceIs() {
        assertThat(lines(LOST)).noneMatch(line -> line.startsWith("mover: begins"));
        assertThat(lines(Checks.faulty("dijkstra-classic", "shade-first", "hide-by-copy", SC)
                        .run()
                        .story()))
                .anyMatch(line -> line.startsWith("mover: begins copy"))
                .anyMatch(line -> line.startsWith("mover: finishes copy"));
    }

    @Test
    void tellsCopiesApart() {
        assertThat(Checks.faulty("baker", "forward-without-cas", "two-readers", SC)
                        .run()
                        .story()
                        .message())
                .contains("counter was forwarded to counter' and then to counter''");
    }

    @Test
    void leavesOutACycleThatPlaysNoPartAndNamesTheForbiddingLine() {
        Story story = Checks.faulty("baker", "heal-without-cas", "store-while-scanning", SC)
                .run()
                .story();

        assertThat(lines(story))
                .filteredOn(line -> line.contains("begins a cycle"))
                .hasSize(1);
        assertThat(story.message()).contains("finally.found=1", "by line 21");
    }

    @Test
    void showsAStoreWaitingInItsBuffer() {
        assertThat(lines(Checks.faulty("dijkstra-classic", "no-fence", "hide-by-copy", TSO)
                        .run()
                        .story()))
                .anyMatch(line -> line.matches(".*buffers [ab]\\.0 = prize.*"))
                .anyMatch(line -> line.matches(".*reaches memory.* [ab]\\.0 to prize"));
    }

    @Test
    void numbersTheObjectsOfAnyProgram() {
        Programs any = new Programs.Any(new AnyProgram(1, 1, 1, 2, 1));

        assertThat(Checks.faulty("dijkstra", "allocate-white", any, SC)
                        .run()
                        .story()
                        .message())
                .contains("refers to obj1");
    }

    @Test
    void leadsUpToAnExceptionOfTheCollectors() {
        CheckResult result = withBarrier(() -> () -> {
            throw new IllegalStateException("out of order");
        });

        assertThat(result.storyText(false))
                .contains("setup: begins a.0 = prize (line 10)", "collector-exception: ", "out of order");
        assertThat(new Expectation.Caught().objection(result)).isPresent();
    }

    @Test
    void namesACollectorThatHidesState() {
        CheckResult result = withBarrier(() -> {
            int[] calls = {0};
            return () -> calls[0]++ % 2 == 0;
        });

        assertThat(result.storyText(false)).contains("hidden-state: ", "home-made");
    }

    /** Checks a {@code dijkstra} in which each mutator asks a gate of its own whether to shade. */
    private static CheckResult withBarrier(Supplier<BooleanSupplier> gates) {
        CollectorType type = new CollectorType() {
            @Override
            public String name() {
                return "home-made";
            }

            @Override
            public String summary() {
                return "";
            }

            @Override
            public List<Option> options() {
                return new Dijkstra().options();
            }

            @Override
            public Sizing sizeForCheck(Demand demand) {
                return new Dijkstra().sizeForCheck(demand);
            }

            @Override
            public Collector create(Environment environment) {
                return new MarkSweepCollector(new Dijkstra(), environment) {
                    @Override
                    public MutatorContext newMutator(int id, Host host) {
                        BooleanSupplier gate = gates.get();
                        return new MarkSweepMutator(this, id, host) {
                            @Override
                            public void store(int holder, int address, int value) {
                                if (gate.getAsBoolean()) {
                                    super.store(holder, address, value);
                                } else {
                                    memory.storeRelease(address, value);
                                }
                            }
                        };
                    }
                };
            }
        };
        return Check.of(BuiltInScenarios.named("hide-behind-black"), type, SC).run();
    }

    static Stream<String> collectors() {
        return CollectorType.all().stream().map(CollectorType::name);
    }

    /** The forbidden outcome is the right one, so that a correct collector has to tell of a whole cycle. */
    @ParameterizedTest
    @MethodSource("collectors")
    void keepsTrackOfObjectsUnderAnyCollector(String collector) {
        Scenario scenario = ScenarioParser.parse("s", "s.gc", """
                global g
                cycles 1
                setup:
                  junk = new 1
                  box = new 1
                  prize = new 0 value 7
                  box.0 = prize
                  g = box
                thread t:
                finally:
                  x = g
                  x = x.0
                  n = x.value
                forbid finally.n=7
                """);
        Story story =
                Check.of(scenario, CollectorType.named(collector), SC).run().story();

        assertThat(lines(story)).anyMatch(line -> line.matches("finally: x = x.0 \\(line 12\\):.* gets prize'*"));
        assertThat(StoryText.of(story, false)).doesNotContain("@", "poison");
    }

    private static List<String> lines(Story story) {
        return story.plot().stream()
                .map(step -> step.thread() + ": " + step.text())
                .toList();
    }

    private static Graph.Vertex node(Graph graph, int id) {
        return graph.objects().stream()
                .filter(node -> node.id() == id)
                .findFirst()
                .orElseThrow();
    }
}
