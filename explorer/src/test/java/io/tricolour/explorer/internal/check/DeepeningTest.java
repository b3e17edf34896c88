package io.tricolour.explorer.internal.check;

import static io.tricolour.explorer.internal.memory.MemoryModel.SC;
import static io.tricolour.explorer.internal.program.AnyProgram.UNBOUNDED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DeepeningTest {
    private final List<String> told = new ArrayList<>();

    @Test
    void itClearsEachBoundUpToTheGoal() {
        CheckResult result = deepen(of("dijkstra", new AnyProgram(1, 1, 1, 2, 3, true)), Long.MAX_VALUE);

        assertThat(result.verdict()).isEqualTo(Verdict.SAFE);
        assertThat(told)
                .containsExactly(
                        "1 operation, 1 cycle",
                        "1 operation, 2 cycles",
                        "2 operations, 1 cycle",
                        "2 operations, 2 cycles",
                        "2 operations, 3 cycles");
        assertThat(result.search().states())
                .isEqualTo(result.check().run().search().states());
    }

    @Test
    void aGoalWithoutBoundsIsStillReached() {
        CheckResult result =
                deepen(of("dijkstra-classic", new AnyProgram(1, 1, 1, UNBOUNDED, UNBOUNDED)), Long.MAX_VALUE);

        assertThat(result.verdict()).isEqualTo(Verdict.SAFE);
        assertThat(told).endsWith("any number of operations, any number of cycles");
    }

    @Test
    void aLimitIsInconclusiveAndNamesTheLastBoundCleared() {
        CheckResult result = deepen(of("dijkstra", new AnyProgram(2, 1, 2, UNBOUNDED, UNBOUNDED)), 5_000);

        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.search().reason())
                .contains("limit of 5000 states")
                .endsWith("the last bound cleared is " + told.get(told.size() - 1));
    }

    @Test
    void aFailureIsFoundWithinSmallBoundsAndItsFileHasThem() throws Exception {
        Programs unbounded = new Programs.Any(new AnyProgram(2, 2, 1, UNBOUNDED, UNBOUNDED));

        CheckResult result = deepen(Checks.faulty("dijkstra", "allocate-white", unbounded, SC), 200_000);

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        Counterexample read =
                CounterexampleReader.parse("f", result.counterexample().toJson().toString());
        assertThat(((Programs.Any) read.check().programs()).bounds().operations())
                .isBetween(1, 2);
        assertThat(read.check().replay(read.schedule())).contains(result.story());
    }

    @Test
    void programsWithoutEndShowACycleWithoutEnd() {
        Programs unbounded = new Programs.Any(new AnyProgram(1, 1, 1, UNBOUNDED, UNBOUNDED));

        CheckResult result = deepen(Checks.faulty("dijkstra", "marking-never-ends", unbounded, SC), 200_000);

        assertThat(result.story().invariant()).isEqualTo("cycle-ends");
    }

    private CheckResult deepen(Check check, long maxStates) {
        return Deepening.run(check, maxStates, states -> {}, bound -> told.add(bound.describe()));
    }

    private static Check of(String collector, AnyProgram goal) {
        return new Check(new Programs.Any(goal), CollectorType.named(collector), null, Map.of(), SC, null);
    }
}
