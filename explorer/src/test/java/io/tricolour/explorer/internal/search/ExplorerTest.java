package io.tricolour.explorer.internal.search;

import static io.tricolour.explorer.internal.search.Searches.SC;
import static io.tricolour.explorer.internal.search.Searches.message;
import static io.tricolour.explorer.internal.search.Searches.only;
import static io.tricolour.explorer.internal.search.Searches.replay;
import static io.tricolour.explorer.internal.search.Searches.violated;
import static io.tricolour.explorer.internal.search.Subjects.ONE_STORE;
import static io.tricolour.explorer.internal.search.Toy.withContext;
import static io.tricolour.explorer.internal.search.Toy.withWorker;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Invariant;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of verdict, on a collector that deserves it. */
class ExplorerTest {
    private static final String STORE_BUFFERING = "global g h; setup:; x = new 0; g = x; x = new 0; h = x;"
            + "thread a:; x = g; y = h; x.value = 1; n = y.value; thread b:; x = g; y = h; y.value = 1; n = x.value";

    @Test
    void aSafeSearchReportsItsOutcomesAndBoundsTheSameEachTime() {
        Result result = Explorer.check(Subjects.builtIn("dijkstra", "hand-over"), SC);

        assertThat(result.verdict()).isEqualTo(Verdict.SAFE);
        assertThat(result.outcomes()).containsExactly(Map.of("taker.found", 0L), Map.of("taker.found", 7L));
        assertThat(result.cycleRan()).isTrue();
        assertThat(result.bounds()).isEqualTo("2 threads, 1 cycle, sc");
        assertThat(Explorer.check(Subjects.builtIn("dijkstra", "hand-over"), SC))
                .isEqualTo(result);
    }

    @Test
    void onlyTsoLetsALoadOvertakeAStore() {
        Subject subject = Subjects.parse(Subjects.collector("none"), STORE_BUFFERING + "; forbid a.n=0 b.n=0");

        assertThat(Explorer.check(subject, SC).outcomes()).hasSize(3);
        Result weak = violated(subject, Settings.of(MemoryModel.TSO), "forbidden-outcome");
        assertThat(weak.schedule()).extracting(Move::action).contains(Move.Type.BUFFER, Move.Type.FLUSH);
    }

    @ParameterizedTest
    @ValueSource(strings = {"volatile", "fence", "swap"})
    void tsoHonoursAnOrderingThatDrainsTheBuffer(String ordering) {
        CollectorType fenced = withContext(toy -> toy.new Context() {
            @Override
            public void writeData(int holder, int address, long value) {
                switch (ordering) {
                    case "volatile" -> memory.storeVolatile(address, value);
                    case "swap" -> memory.getAndSet(address, value);
                    default -> {
                        memory.storePlain(address, value);
                        memory.fence();
                    }
                }
            }
        });

        Result result = Explorer.check(Subjects.parse(fenced, STORE_BUFFERING), Settings.of(MemoryModel.TSO));

        assertThat(result.verdict()).isEqualTo(Verdict.SAFE);
        assertThat(result.outcomes()).hasSize(3).doesNotContain(Map.of("a.n", 0L, "b.n", 0L));
    }

    @Test
    void anOutcomeThatNoneLacksIsForbidden() {
        CollectorType wrong = withContext(toy -> toy.new Context() {
            @Override
            public long readData(int holder, int address) {
                return 8;
            }
        });

        assertThat(message(Subjects.parse(wrong, ONE_STORE), "forbidden-outcome"))
                .isEqualTo("the outcome t.n=8 cannot happen without a collector");
    }

    @Test
    void anOutcomeThatOnlyNoneHasIsReportedToo() {
        CollectorType deaf = withContext(toy -> toy.new Context() {
            @Override
            public long readData(int holder, int address) {
                return 0;
            }
        });
        String race = "global g; thread a:; x = new 0 value 7; g = x; thread b:; x = g; n = x.value";

        Result result = Explorer.check(Subjects.parse(deaf, race), SC);

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.failure().message()).startsWith("no schedule has the outcome b.n=7");
    }

    @Test
    void garbageThatOutlivesTwoCyclesIsAViolation() {
        CollectorType leaky = Toy.type(environment -> new Toy(environment) {
            @Override
            public Set<Invariant> promises() {
                return EnumSet.of(Invariant.COLLECTED_IN_TWO_CYCLES);
            }
        });

        assertThat(Explorer.check(Subjects.parse(leaky, ONE_STORE), Searches.only(Invariant.COLLECTED_IN_TWO_CYCLES))
                        .verdict())
                .isEqualTo(Verdict.SAFE);
        assertThat(message(Subjects.parse(leaky, "thread t:; x = new 1"), "collected-in-two-cycles"))
                .contains("still holds @");
    }

    @Test
    void anExceptionIsAFindingWithItsLine() {
        CollectorType wild = withWorker(toy -> Toy.worker(() -> {
            toy.memory.storePlain(-5, 0);
            return Step.CYCLE_DONE;
        }));

        assertThat(message(Subjects.parse(wild, ONE_STORE), Failure.EXCEPTION))
                .contains("IndexOutOfBoundsException", "-5", "ExplorerTest.java:");
    }

    @Test
    void soIsAnExceptionBeforeTheFirstStep() {
        CollectorType unfinished = withWorker(toy -> {
            throw new UnsupportedOperationException("no worker yet");
        });

        Result result = Explorer.check(Subjects.parse(unfinished, ONE_STORE), SC);

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.failure().message()).contains("no worker yet", "ExplorerTest.java:");
    }

    @Test
    void anOperationThatTheCollectorRefusesIsBadInput() {
        Subject subject =
                Subject.of(Subjects.collector("dijkstra-classic"), Map.of("cell", "8"), new AnyProgram(1, 1, 1, 1, 1));

        assertThatThrownBy(() -> Explorer.check(subject, SC))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("too small for an object");
    }

    @Test
    void aLimitIsInconclusiveAndProgressIsReported() {
        List<Long> reports = new ArrayList<>();
        Subject large = Subject.of(Subjects.collector("dijkstra-classic"), Map.of(), new AnyProgram(3, 1, 2, -1, -1));

        Result result = Explorer.check(large, new Settings(MemoryModel.SC, null, 40_000, reports::add));

        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.states()).isEqualTo(40_000);
        assertThat(result.reason()).contains("limit of 40000 states");
        assertThat(reports).isNotEmpty();
    }

    @Test
    void onlyLooksPastOtherInvariantsButNeverCallsAnUncheckedOneSafe() {
        Subject harmless = Subjects.builtIn("dijkstra:store-then-shade", "hide-behind-black");
        Subject harmful = Subjects.builtIn("dijkstra:no-barrier", "hide-behind-black");

        violated(harmless, SC, "no-black-to-white");
        violated(harmful, only(Invariant.NO_LOST_OBJECT), "no-lost-object");
        assertThat(Explorer.check(harmless, only(Invariant.NO_LOST_OBJECT)).verdict())
                .isEqualTo(Verdict.SAFE);
        assertThat(Explorer.check(harmless, only(Invariant.ONE_COPY)).reason()).contains("does not promise one-copy");
        assertThat(Explorer.check(harmful, only(Invariant.NO_DEADLOCK)).reason())
                .startsWith("some schedules cannot go on");
    }

    @ParameterizedTest
    @CsvSource({
        "dijkstra-classic:shade-first, 3, 1, 2, no-lost-object",
        "dijkstra-classic, 3, 2, 2, no-lost-object",
        "dijkstra-classic:one-pass, 3, 1, 1, no-lost-object"
    })
    void anyProgramFindsFailuresUnaided(String collector, int objects, int mutators, int locals, String invariant) {
        AnyProgram size = new AnyProgram(objects, mutators, locals, AnyProgram.UNBOUNDED, AnyProgram.UNBOUNDED);

        violated(
                Subject.of(Subjects.collector(collector), Map.of(), size),
                only(Invariant.labelled(invariant)),
                invariant);
    }

    @ParameterizedTest
    @CsvSource({"none, -1", "dijkstra, 0"})
    void anyProgramWithoutACycleProvesNothing(String collector, int cycles) {
        Subject subject = Subject.of(Subjects.collector(collector), Map.of(), new AnyProgram(1, 1, 1, 2, cycles));

        assertThat(Explorer.check(subject, SC).reason()).startsWith("no cycle ever ran");
    }

    @Test
    void aScheduleDoesNotApplyToAnotherCollector() {
        Result result = Explorer.check(Subjects.builtIn("dijkstra:no-barrier", "hide-behind-black"), SC);

        assertThatThrownBy(() -> replay(Subjects.builtIn("dijkstra", "hide-behind-black"), SC, result.schedule()))
                .isInstanceOf(Replay.Mismatch.class)
                .hasMessageContaining("where the schedule has");
    }
}
