package io.tricolour.explorer.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stop-the-world collectors' options, which the self-test leaves at their defaults, and their own races. */
class StopTheWorldCheckTest {
    // Both threads run out of room, so either may lead, and each may find the allocator busy.
    private static final Scenario TWO_LEADERS = parse("two-leaders", """
            global keep
            cycles 1
            room 3
            setup:
              survivor = new 1 value 7
              keep = survivor
              litter = new 1
              litter = new 1
            thread left:
              x = new 1 value 1
              own = x.value
            thread right:
              x = new 1 value 2
              own = x.value
            finally:
              x = keep
              found = x.value
            """);

    // The last reference goes between the reader's load and its count, and the cell is used again.
    private static final Scenario LOAD_AGAINST_LAST_DROP = parse("load-against-last-drop", """
            global g
            cycles 1
            setup:
              parent = new 1 value 7
              child = new 1 value 8
              parent.0 = child
              g = parent
            thread reader:
              x = g
              first = x.value
              x = x.0
              second = x.value
            thread dropper:
              g = null
              y = new 1 value 9
            """);

    // The first cycle tenures the holder. In the second, only its field keeps the young object.
    private static final Scenario OLD_TO_YOUNG = parse("old-to-young", """
            global g
            setup:
              holder = new 1
              g = holder
            thread writer:
              holder = g
              young = new 1 value 7
              holder.0 = young
            finally:
              x = g
              x = x.0
              found = x.value
            """);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mark-sweep buffer=48",
                "mark-sweep marker=recursive allocator=best-fit",
                "mark-sweep marker=parent-pointer allocator=oberon",
                "mark-sweep marker=pointer-reversal allocator=quick-fit",
                "baker-lists",
                "mark-compact buffer=48",
                "cheney order=depth-first buffer=48",
                "cheney order=stackless large=32",
                "cheney order=moon immortal-after=1",
                "cheney order=hierarchical large=32 immortal-after=2",
                "lang-dupont buffer=48",
                "generational tenure-after=1 buffer=48",
                "refcount",
                "refcount cycles=trace"
            })
    void isSafeAndInvisible(String setting) {
        String[] words = setting.split("[ =]", -1);
        Map<String, String> options = new HashMap<>();
        for (int i = 1; i < words.length; i += 2) {
            options.put(words[i], words[i + 1]);
        }
        List<Scenario> scenarios = new ArrayList<>(List.of(TWO_LEADERS, LOAD_AGAINST_LAST_DROP, OLD_TO_YOUNG));
        Stream.of("two-chains", "heap-fills", "reused-cell", "hide-by-copy")
                .map(BuiltInScenarios::named)
                .forEach(scenarios::add);
        for (Scenario scenario : scenarios) {
            // Every schedule under sc is also one under tso.
            Check check = new Check(
                    new Programs.Given(scenario), CollectorType.named(words[0]), null, options, MemoryModel.TSO, null);
            assertThat(new Expectation.Safe().objection(check.run()))
                    .as(check.id())
                    .isEmpty();
        }
    }

    private static Scenario parse(String name, String text) {
        return ScenarioParser.parse(name, name + ".gc", text);
    }
}
