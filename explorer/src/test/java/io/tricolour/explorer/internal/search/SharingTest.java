package io.tricolour.explorer.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.support.internal.results.Verdict;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A result, with its count of states and the schedule of its story, is the same on any number of threads. */
class SharingTest {
    private static final long STATES_BEFORE_MERGING = 20_000;
    private static final int MOST_THREADS = 5;

    @ParameterizedTest
    @CsvSource({
        "dijkstra, hand-over, SC, 1000000, SAFE",
        "dijkstra, store-while-scanning, TSO, 1000000, SAFE",
        "baker, cas-on-moved, ARM, 1000000, SAFE",
        "dijkstra:store-then-shade, hide-behind-black, SC, 1000000, VIOLATED",
        "dijkstra-classic:no-fence, hide-by-copy, TSO, 1000000, VIOLATED",
        "dijkstra-classic:no-fence, hide-by-copy, ARM, 1000000, VIOLATED",
        "dijkstra, racing-overwrite, SC, 3000, INCONCLUSIVE",
        "dijkstra, racing-overwrite, TSO, 10000, INCONCLUSIVE",
        "dijkstra, racing-overwrite, ARM, 30000, INCONCLUSIVE"
    })
    void ofAScenario(String collector, String scenario, MemoryModel memory, long cap, Verdict verdict) {
        agree(Subjects.builtIn(collector, scenario), new Settings(memory, null, cap, states -> {}), verdict);
    }

    @ParameterizedTest
    @CsvSource({"dijkstra-classic, SAFE", "dijkstra-classic:shade-first, VIOLATED"})
    void ofAnyProgram(String collector, Verdict verdict) {
        AnyProgram bounds = new AnyProgram(2, 1, 2, 4, 2);
        agree(Subject.of(Subjects.collector(collector), Map.of(), bounds), Searches.SC, verdict);
    }

    private static void agree(Subject subject, Settings settings, Verdict verdict) {
        Result alone = search(subject, settings, () -> 1);
        assertThat(alone.verdict()).isEqualTo(verdict);
        // Free cores come and go during a search, and its parallel streams stay in the pool that it runs in.
        AtomicInteger asked = new AtomicInteger();
        IntSupplier changing = () -> MOST_THREADS - asked.getAndIncrement() % MOST_THREADS;
        ForkJoinPool pool = new ForkJoinPool(MOST_THREADS);
        try {
            assertThat(pool.submit(() -> search(subject, settings, changing)).join())
                    .isEqualTo(alone);
        } finally {
            pool.shutdown();
        }
        assertThat(asked).hasValueGreaterThan(MOST_THREADS);
    }

    private static Result search(Subject subject, Settings settings, IntSupplier threads) {
        return new Explorer(subject, settings, STATES_BEFORE_MERGING, new Sharing(0, 1, threads)).search(null);
    }
}
