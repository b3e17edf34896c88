package io.tricolour.explorer.internal.check;

import static io.tricolour.explorer.internal.memory.MemoryModel.SC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.Mangler;
import io.tricolour.explorer.internal.search.Replay;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CounterexampleTest {
    private static final Counterexample FOUND =
            Checks.faulty("dijkstra", "allocate-white", "newborn", SC).run().counterexample();
    private static final String SAVED = FOUND.toJson().toPrettyString();

    static Stream<Check> failingChecks() {
        return Stream.concat(
                BuiltInScenarios.faultTable().stream()
                        .map(row -> Checks.faulty(
                                row.collector(), row.fault(), row.scenario(), MemoryModel.labelled(row.memory()))),
                Stream.of(Checks.faulty(
                        "dijkstra", "allocate-white", new Programs.Any(new AnyProgram(1, 1, 1, 2, 1)), SC)));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("failingChecks")
    @Tag("long")
    void everyFaultIsCaughtAndItsFileTellsTheSameStory(Check check) throws Replay.Mismatch {
        CheckResult result = check.run();
        assertThat(new Expectation.Caught().objection(result)).as(check.id()).isEmpty();

        Counterexample read =
                CounterexampleReader.parse("f", result.counterexample().toJson().toString());

        assertThat(read.check().id()).isEqualTo(check.id());
        assertThat(read.check().replay(read.schedule())).contains(result.story());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version" : 3      | "version" : 4       | f:3: "version": this release reads versions 1 to 3, not 4
            "dijkstra"         | "dijkstr"           | f:4: "collector": unknown collector
            "allocate-white"   | "allocate-whit"     | f:5: "fault": unknown
            "sc"               | 7                   | f:8: "memory": expected a string
            "schedule"         | "agenda"            | f:1: "schedule" is missing
            tricolour-counter  | other-              | f:1: this is not a counterexample
            = new 0            | = nw 0              | "source": newborn.gc:4: unknown operation
            begin              | commence            | "schedule": unknown action
            """)
    void namesTheLineAndTheCause(String good, String bad, String message) {
        assertThat(SAVED).contains(good);
        assertThatThrownBy(() -> CounterexampleReader.parse("f", SAVED.replace(good, bad)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Property(tries = 1500, seed = "3")
    void aDamagedFileReplaysOrGivesOneClearError(@ForAll long seed) {
        try {
            Counterexample read = CounterexampleReader.parse("f", Mangler.mangle(SAVED, seed));
            read.check().replay(read.schedule());
        } catch (BadInputException clear) {
            assertThat(clear.getMessage()).matches("(?s)f:[1-9]\\d*: .{10,600}").doesNotContain("Exception", "Source:");
        } catch (Replay.Mismatch mismatch) {
            assertThat(mismatch.getMessage()).startsWith("At move ");
        }
    }

    @Property(tries = 300, seed = "4")
    void aDamagedScheduleReplaysOrSaysWhereItStops(@ForAll int first, @ForAll int second, @ForAll boolean cut) {
        List<Move> moves = new ArrayList<>(FOUND.schedule());
        int from = Math.floorMod(first, moves.size());
        Collections.swap(moves, from, Math.floorMod(second, moves.size()));
        try {
            FOUND.check()
                    .replay(cut ? moves.subList(0, from) : moves)
                    .ifPresent(story -> assertThat(story.invariant()).isEqualTo(FOUND.invariant()));
        } catch (Replay.Mismatch mismatch) {
            assertThat(mismatch.getMessage()).startsWith("At move ");
        }
    }
}
