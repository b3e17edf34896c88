package io.tricolour.explorer.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.search.Result;
import io.tricolour.support.internal.results.Verdict;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CheckPoolTest {
    private static final Check CHECK =
            Check.of(BuiltInScenarios.named("newborn"), CollectorType.named("none"), MemoryModel.SC);

    @Test
    void searchesThatRanOutOfMemorySideBySideRunAgainAlone() {
        Phaser bothRunning = new Phaser(2);
        AtomicInteger runs = new AtomicInteger();
        AtomicInteger inSecondRun = new AtomicInteger();
        try (CheckPool pool = new CheckPool(
                2,
                number -> {
                    if (runs.incrementAndGet() <= 2) {
                        bothRunning.arriveAndAwaitAdvance();
                        return outOfMemory();
                    }
                    assertThat(inSecondRun.incrementAndGet()).isOne();
                    CheckResult result = CHECK.run();
                    inSecondRun.decrementAndGet();
                    return result;
                },
                2)) {
            assertThat(pool.result(0).verdict()).isEqualTo(Verdict.SAFE);
            assertThat(pool.result(1).verdict()).isEqualTo(Verdict.SAFE);
        }
    }

    @Test
    void oneThatHadAllTheMemoryIsInconclusiveAtOnce() {
        AtomicInteger runs = new AtomicInteger();
        try (CheckPool pool = new CheckPool(1, number -> {
            runs.incrementAndGet();
            return outOfMemory();
        })) {
            assertThat(pool.result(0).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        }
        assertThat(runs).hasValue(1);
    }

    @Test
    void aCheckThrowsWhenItsTurnComes() {
        try (CheckPool pool = new CheckPool(2, number -> {
            if (number == 1) {
                throw new BadInputException("the second is wrong");
            }
            return CHECK.run();
        })) {
            assertThat(pool.result(0).verdict()).isEqualTo(Verdict.SAFE);
            assertThatThrownBy(() -> pool.result(1)).isInstanceOf(BadInputException.class);
        }
    }

    private static CheckResult outOfMemory() {
        String reason = "the search filled the JVM's " + (Runtime.getRuntime().maxMemory() >> 20) + " MB of memory";
        return new CheckResult(
                CHECK,
                new Result(Verdict.INCONCLUSIVE, 0, List.of(), false, "", reason, null, List.of(), Set.of()),
                0,
                null,
                null);
    }
}
