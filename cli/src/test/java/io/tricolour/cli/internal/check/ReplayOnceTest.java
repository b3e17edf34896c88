package io.tricolour.cli.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.cli.internal.Cli;
import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.search.Replay;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.support.internal.watch.Watchdog;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class ReplayOnceTest {
    private static volatile Runnable breakpoint = () -> {};

    /** Its barrier comes too late, so a story ends inside it. */
    public static final class Debugged extends Dijkstra {
        @Override
        public String name() {
            return "debugged";
        }

        @Override
        public void onWrite(Write write) {
            breakpoint.run();
            write.perform();
            write.shade(write.value());
        }
    }

    @TempDir
    Path folder;

    @Test
    @Tag("long")
    void aBreakpointIsMetOnceOnItsActorsThreadAndMayStand() throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(CollectorType.class.getName()), Debugged.class.getName());
        String file = folder.resolve("saved.json").toString();
        Cli.run("check", "hide-behind-black", "--collector=debugged", "--save=" + file, "--plugin=" + folder);
        List<String> hits = new CopyOnWriteArrayList<>();
        breakpoint = () -> {
            hits.add(Thread.currentThread().getName());
            // Long enough for a watchdog with no patience to give up.
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(hits.size() == 1 ? 3 : 0));
        };
        System.setProperty(Watchdog.PATIENCE, "0.01");
        try {
            Cli once = Cli.run("replay", file, "--once", "--plugin=" + folder);

            assertThat(once.exit()).as(once.toString()).isEqualTo(1);
            assertThat(once.out()).contains("no-black-to-white: ");
            // Two of the story's writes come after the handshake that arms the barrier.
            assertThat(once.out()).containsSubsequence("answers the handshake (arm)", "a.0 = null", "a.0 = p");
            assertThat(hits).containsExactly("mover", "mover");
        } finally {
            breakpoint = () -> {};
            System.clearProperty(Watchdog.PATIENCE);
        }
    }

    @ParameterizedTest
    @CsvSource({"no-barrier, SC, WRITE", "no-fence, TSO, BUFFER", "no-fence, ARM, LATE"})
    void eachStepOfTheWorkerIsOneCall(String fault, MemoryModel memory, Move.Type typical) throws Replay.Mismatch {
        Scenario scenario = ScenarioFamilies.scenario("hide-by-copy");
        Counterexample saved = Check.of(scenario, Faults.resolve("dijkstra-classic", fault), memory)
                .run()
                .counterexample();
        AtomicInteger calls = new AtomicInteger();
        Check check = saved.check().on(counting(saved.check().collector(), calls));
        int worker = scenario.threads().size();

        Story story = check.replayOnce(saved.schedule(), new Failure("unseen", "", null));

        assertThat(saved.schedule()).extracting(Move::action).contains(typical);
        assertThat(story.invariant()).isEqualTo(saved.invariant());
        assertThat(saved.schedule())
                .filteredOn(move -> move.actor() == worker && move.action() == Move.Type.BEGIN)
                .isNotEmpty()
                .hasSize(calls.get());
    }

    @Test
    void whatTakesFurtherStepsToShowIsInconclusive() {
        String file = folder.resolve("loop.json").toString();
        Cli.run("check", "keeps-shifting", "--collector=dijkstra", "--fault=marking-never-ends", "--save=" + file);

        Cli once = Cli.run("replay", file, "--once", "--json");

        assertThat(once.exit()).as(once.toString()).isEqualTo(3);
        assertThat(once.json().at("/results/0/verdict").asText()).isEqualTo("inconclusive");
    }

    private static CollectorType counting(CollectorType type, AtomicInteger calls) {
        UnaryOperator<Worker> counted = worker -> new Worker() {
            @Override
            public Step step(int budget) {
                calls.incrementAndGet();
                return worker.step(budget);
            }

            @Override
            public void keepState(SavedState state) {
                worker.keepState(state);
            }
        };
        return changing(
                CollectorType.class,
                type,
                Collector.class,
                collector -> changing(Collector.class, collector, Worker.class, counted));
    }

    /** The same object, but for a change to each product that it returns. */
    private static <T, P> T changing(Class<T> kind, T real, Class<P> product, UnaryOperator<P> change) {
        return kind.cast(Proxy.newProxyInstance(kind.getClassLoader(), new Class<?>[] {kind}, (self, method, with) -> {
            Object result = method.invoke(real, with);
            return method.getReturnType() == product ? change.apply(product.cast(result)) : result;
        }));
    }
}
