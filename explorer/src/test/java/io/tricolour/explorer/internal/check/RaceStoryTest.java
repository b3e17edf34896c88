package io.tricolour.explorer.internal.check;

import static io.tricolour.explorer.internal.memory.MemoryModel.ARM;
import static io.tricolour.explorer.internal.memory.MemoryModel.SC;
import static io.tricolour.explorer.internal.memory.MemoryModel.TSO;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.internal.marksweep.MarkSweepMutator;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.explorer.internal.story.Story;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A story shows the accesses that its failure depends on, in their order, and no others. */
class RaceStoryTest {
    private static final String AT = " at RaceStoryTest.java:N";

    /** Each swap of a global pushes with no atomic update and sets a bit, and each data word reads as the deque's top. */
    private static final CollectorType WITH_A_DEQUE = new Dijkstra() {
        @Override
        public Collector create(Environment environment) {
            int top = environment.reserve("deque top", 1);
            int pushers = environment.reserve("pushers", 1);
            return new MarkSweepCollector(this, environment) {
                @Override
                public MutatorContext newMutator(int id, Host host) {
                    return new MarkSweepMutator(this, id, host) {
                        @Override
                        public void swap(int into, int holder, int address, int value) {
                            memory.loadPlain(pushers);
                            memory.storePlain(top, memory.loadPlain(top) + 1);
                            memory.setBits(pushers, 1L << id);
                        }

                        @Override
                        public long readData(int holder, int address) {
                            return memory.loadPlain(top);
                        }
                    };
                }
            };
        }
    };

    @Test
    void aStatementIsCutWhereItTouchesOnlyTheCollectorsWords() {
        List<String> lines = lines(story(
                WITH_A_DEQUE,
                "global g\nthread a:; p = swap g null\nthread b:; p = swap g null\n"
                        + "finally:; p = new 0 value 2; n = p.value"));

        assertThat(String.join("\n", lines))
                .containsPattern("(?s)(\\w): begins p = swap g null \\(line \\d\\): reads deque top \\(0\\)" + AT
                        + ".*\n(?!\\1)\\w: [^\n]*deque top[^\n]*" + AT
                        + ".*\n\\1: finishes p = swap g null \\(line \\d\\): sets deque top to 1" + AT)
                .as("the other order of these would change nothing")
                .doesNotContain("pushers");
    }

    @Test
    void newsThatCameTooLateIsShownThoughNoStepIsCut() {
        Story story = story(
                WITH_A_DEQUE,
                "global g\nthread thief:; p = new 0 value 1; n = p.value\nthread owner:; p = swap g null");

        assertThat(lines(story))
                .filteredOn(line -> line.contains("deque top"))
                .containsExactly(
                        "thief: n = p.value (line 4): reads deque top (0)" + AT + ", gets 0",
                        "owner: p = swap g null (line 6): sets deque top to 1" + AT);
    }

    @Test
    void aLoadThatOvertakesABufferedStoreIsShown() {
        assertThat(lines(Checks.faulty("steele", "unfenced-retreat", "hide-behind-black", TSO)
                        .run()
                        .story()))
                .anyMatch(line ->
                        line.matches(".*buffers (\\w)\\.0 = prize, reads \\1.header \\(white\\) at Marks.java:N"));
    }

    @Test
    void anObjectThatIsReadTooEarlyIsNotCalledFreed() {
        for (String collector : List.of("dijkstra", "baker")) {
            Story story = Checks.faulty(collector, "no-release", "publication", ARM)
                    .run()
                    .story();

            assertThat(story.message()).doesNotContain("freed");
        }
        assertThat(Checks.faulty("dijkstra", "no-acquire", "publication", ARM)
                        .run()
                        .story()
                        .message())
                .isEqualTo("a mutator touched p, which was read before it was initialised.");
    }

    @Test
    void aSliceOfZeroingIsNoFailedAllocation() {
        Story story = story(new Dijkstra(), "thread t:; big = new 1 data 129; n = same big null\nforbid t.n=0");

        assertThat(lines(story))
                .noneMatch(line -> line.contains("no room"))
                .filteredOn(line -> line.startsWith("t: zeroes a slice for big = new 1 data 129"))
                .hasSize(2);
    }

    private static Story story(CollectorType collector, String source) {
        return Check.of(ScenarioParser.parse("t", "t.gc", source.replace("; ", "\n  ")), collector, SC)
                .run()
                .story();
    }

    private static List<String> lines(Story story) {
        return story.plot().stream()
                .map(step -> step.thread() + ": " + step.text().replaceAll("java:\\d+", "java:N"))
                .toList();
    }
}
