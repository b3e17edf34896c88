package io.tricolour.explorer.internal.check;

import static io.tricolour.explorer.internal.memory.MemoryModel.SC;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.concurrent.internal.barriers.AnyDesign;
import io.tricolour.concurrent.internal.barriers.Steele;
import io.tricolour.concurrent.internal.barriers.Yuasa;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Inspector;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.explorer.internal.story.Story;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a story tells someone who designs a barrier. */
class BarrierStoryTest {
    @Test
    void namesEachRequestAndSaysWhenRootsWereShaded() {
        assertThat(lines(story("hide-in-local", new AnyDesign(), Map.of("roots", "once"))))
                .containsSubsequence(
                        "collector: asks for a handshake (arm), begins a cycle",
                        "collector: asks for a handshake (mark)",
                        "taker: attaches in phase mark: shades its roots (all null)",
                        "collector: asks for a handshake (confirm)",
                        "collector: asks for a handshake (disarm)");
    }

    @Test
    void namesAStopAndTheThreadWhoseRootsTheCollectorShades() {
        CollectorType endsAtAWriteToAnOldObject = new Yuasa() {
            @Override
            public void onWrite(Write write) {
                if (write.colourOf(write.holder()) == Colour.GREY) {
                    throw new IllegalStateException("the story ends here");
                }
            }
        };

        assertThat(linesOf("thread t:; p = new 1; p.0 = p", endsAtAWriteToAnOldObject))
                .contains(
                        "collector: asks all threads to stop (mark), begins a cycle",
                        "t: stops for the collector (mark)")
                .anyMatch(line -> line.startsWith("collector: shades the roots of t, reads t.p (p), shades p"));
    }

    @Test
    void marksTheStepThatCutsTheLastPathInSight() {
        assertThat(lines(story("hide-in-local", new AnyDesign(), Map.of("roots", "once"))))
                .filteredOn(line -> line.contains("hidden"))
                .containsExactly("taker: b.0 = null (line 14); prize is now hidden");
    }

    @Test
    void aRootThatWasStillToBeShadedKeepsItsObjectInSight() {
        assertThat(lines(story("ragged-start", new AnyDesign(), Map.of("barrier", "deletion", "roots", "once"))))
                .filteredOn(line -> line.contains("hidden"))
                .containsExactly("late: p = null (line 14); p is now hidden");
    }

    @Test
    void givesThePathItsColoursFromBeforeTheMarksFlipped() {
        // Like a plug-in that condemns nothing, and whose black is white again by the time that the sweep frees.
        CollectorType flipping = new Yuasa() {
            @Override
            public RootScan roots() {
                return RootScan.ONCE;
            }

            @Override
            public Collector create(Environment environment) {
                return withInspector(this, environment, (real, method, answer) -> switch (method) {
                    case "isCondemned" -> false;
                    case "colour" -> real.isMarking() ? answer : Colour.WHITE;
                    default -> answer;
                });
            }
        };

        Story story = story("ragged-start", flipping, Map.of());

        assertThat(story.steps().get(story.steps().size() - 1).graph().objects())
                .noneMatch(node -> node.colour().equals("black"));
        assertThat(story.message()).endsWith("has been freed. Path: mailbox -> box.0 (black) -> p");
    }

    @Test
    void tellsOfARetreat() {
        CollectorType endsAtARetreat = new Steele() {
            @Override
            public void onWrite(Write write) {
                if (write.colourOf(write.holder()) == Colour.BLACK) {
                    write.greyAgain();
                    throw new IllegalStateException("the story ends here");
                }
            }
        };

        assertThat(linesOf("thread t:; p = new 1; p.0 = p", endsAtARetreat))
                .anyMatch(line -> line.contains("turns p grey again"));
    }

    private interface Distortion {
        Object apply(Inspector real, String method, Object answer);
    }

    private static List<String> linesOf(String source, CollectorType collector) {
        return lines(Check.of(ScenarioParser.parse("t", "t.gc", source.replace("; ", "\n  ")), collector, SC)
                .run()
                .story());
    }

    private static Collector withInspector(Yuasa design, Environment environment, Distortion distortion) {
        return new MarkSweepCollector(design, environment) {
            @Override
            public Inspector inspector() {
                Inspector real = super.inspector();
                return (Inspector) Proxy.newProxyInstance(
                        Inspector.class.getClassLoader(),
                        new Class<?>[] {Inspector.class},
                        (proxy, method, arguments) ->
                                distortion.apply(real, method.getName(), method.invoke(real, arguments)));
            }
        };
    }

    private static Story story(String scenario, CollectorType collector, Map<String, String> options) {
        return new Check(new Programs.Given(BuiltInScenarios.named(scenario)), collector, null, options, SC, null)
                .run()
                .story();
    }

    private static List<String> lines(Story story) {
        return story.plot().stream()
                .map(step -> step.thread() + ": " + step.text())
                .toList();
    }
}
