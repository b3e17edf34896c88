package io.tricolour.explorer.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.CycleKind;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Host;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.memory.RoomRequests;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.explorer.internal.search.Explorer;
import io.tricolour.explorer.internal.search.Result;
import io.tricolour.support.internal.results.Verdict;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The statements that take more than one step. */
class StatementsTest {
    private final Map<String, Long> counts = new HashMap<>();

    @ParameterizedTest
    @CsvSource({
        "copy b.0 a.0 0, 1",
        "copy b.0 a.0 256, 1",
        "copy b.1 a.0 257, 2",
        "copy b a, 3",
        "copy a.0 a.1 5, 1",
        "copy a.1 a.0 5, 5",
        "copy a.5 a.0 5, 1"
    })
    void aCopyTakesAStepForEachPieceBetweenPolls(String copy, int steps) {
        String allocations = "thread t:\n a = new 600\n b = new 700\n";

        assertThat(statementSteps("none", allocations + copy)).isEqualTo(statementSteps("none", allocations) + steps);
    }

    @ParameterizedTest
    @CsvSource({"126, 1", "127, 2", "128, 3", "600, 6"})
    void aBigObjectTakesAStepForEachSliceThatIsZeroed(int fields, int steps) {
        assertThat(statementSteps("none", "thread t:\n a = new " + fields)).isEqualTo(steps);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "baker", "cheney", "dijkstra"})
    void aShiftFollowsAnObjectThatMovesAtItsPoll(String collector) {
        Result result = Explorer.check(subject(collector, """
                cycles 1
                thread t:
                  a = new 3 data 0
                  p = new 0 data 2
                  p.value[1] = 7
                  a.0 = p
                  a.1 = a
                  copy a.1 a.0 2
                  p = a.1
                  n = p.value[1]
                  p = a.2
                  m = same p a
                """), Settings.of(MemoryModel.SC));

        assertThat(result.verdict()).isEqualTo(Verdict.SAFE);
        assertThat(result.outcomes()).containsExactly(Map.of("t.n", 7L, "t.m", 1L));
    }

    @Test
    void collectIsAMinorCollection() {
        statementSteps("generational", "thread t:\n a = new 0\n a = new 0\n a = new 0\n collect\n collect");

        assertThat(counts).containsEntry("minor-collections", 2L).doesNotContainKey("full-collections");
    }

    private int statementSteps(String collector, String text) {
        Subject subject = subject(collector, text);
        Machine machine = Machine.on(subject.spec(), new ArrayMemory(subject.initialMemory()));
        Host counting = new Host() {
            @Override
            public void count(int counter, long amount) {
                counts.merge(machine.layout().counters().get(counter), amount, Long::sum);
            }

            @Override
            public void cycleEnded(CycleKind kind) {
                machine.layout().countCycle(kind, this);
            }
        };
        MutatorThread thread = (MutatorThread) subject.newThread(0, machine, RoomRequests.IGNORED, counting);
        thread.nextStage();
        int steps = 0;
        while (!thread.isFinished()) {
            steps += thread.activity(thread.nextChoice()).kind() == StepKind.STATEMENT ? 1 : 0;
            thread.advance(false);
        }
        return steps;
    }

    private static Subject subject(String collector, String text) {
        return Subject.of(CollectorType.named(collector), Map.of(), ScenarioParser.parse("test", "test.gc", text));
    }
}
