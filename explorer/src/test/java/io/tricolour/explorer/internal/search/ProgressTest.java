package io.tricolour.explorer.internal.search;

import static io.tricolour.explorer.internal.search.Searches.SC;
import static io.tricolour.explorer.internal.search.Searches.message;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Invariant;
import io.tricolour.core.internal.faults.FaultyType;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.search.Arena.Flaw;
import io.tricolour.support.internal.results.Verdict;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Wake-ups, retries, room that comes back and the inspector beside the threads: each flaw, beside its correct twin. */
class ProgressTest {
    private static final String TOO_MUCH = "room 1; thread t:; x = new 1; y = new 1; z = new 1";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FREES_ONLY_WHEN_TOLD    | newborn            | allocation-ends | if the heap fills with garbage
            LOSES_ROOM_IN_A_RACE    | two-want-room      | room-comes-back | only 2 of the 3 objects of 2 words
            LOSES_ROOM_AT_A_FAILURE | newborn            | room-comes-back | refused larger objects
            LOSES_RESERVE_IN_A_RACE | two-want-room      | room-comes-back | more words as used
            FAILS_AT_THE_BRIM       | newborn            | room-comes-back | past the end
            READS_TOP_TWICE         | watched-allocation | safe-inspection | Inspector.usedWords
            """)
    void aBuiltInScenarioShowsTheFlaw(Flaw flaw, String scenario, String invariant, String message) {
        assertThat(message(Subjects.of(Arena.with(flaw), ScenarioFamilies.scenario(scenario)), invariant))
                .contains(message);
        assertSafe(Subjects.of(Arena.with(Flaw.NONE), ScenarioFamilies.scenario(scenario)));
    }

    @ParameterizedTest
    @CsvSource({"TAKES_FULL_FOR_BUSY, it never runs one", "FREES_ONLY_WHEN_TOLD, it runs only lesser ones"})
    void retryingWhileCollectingWouldMakeRoomIsNoFullHeap(Flaw flaw, String message) {
        Subject subject =
                Subjects.parse(Arena.with(flaw), "cycles 1; room 1; thread t:" + "; x = new 1; x = null".repeat(5));

        assertThat(message(subject, "allocation-ends")).contains(message);
    }

    @Test
    void aCollectorThatCountsMayKeepARingButNotWhatNothingRefersTo() {
        CollectorType refcount = Subjects.collector("refcount");
        CollectorType hasty = new FaultyType(
                refcount, new Fault("hasty", "", environment -> refcount.create(withStaleAdditions(environment))));
        String lastOwners = "global g h; setup:; p = new 1; g = p; h = p; %sthread t:; g = null; thread u:; h = null";

        assertThat(message(Subjects.parse(hasty, lastOwners.formatted("")), "room-comes-back"))
                .contains("to which nothing refers");
        assertSafe(Subjects.parse(refcount, lastOwners.formatted("")));
        assertSafe(Subjects.parse(refcount, lastOwners.formatted("p.0 = p; ")));
        assertSafe(Subjects.parse(Subjects.collector("none"), lastOwners.formatted("")));
    }

    /** An addition returns what the word held a moment earlier, so two last owners may each leave it to the other. */
    private static Environment withStaleAdditions(Environment real) {
        Memory memory = real.memory();
        Memory stale = overriding(Memory.class, memory, "getAndAdd", arguments -> {
            long before = memory.loadVolatile((int) arguments[0]);
            memory.getAndAdd((int) arguments[0], (long) arguments[1]);
            return before;
        });
        return overriding(Environment.class, real, "memory", none -> stale);
    }

    private static <T> T overriding(Class<T> type, T real, String name, Function<Object[], Object> instead) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            try {
                return method.getName().equals(name) ? instead.apply(arguments) : method.invoke(real, arguments);
            } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
            }
        };
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    @Test
    void aFullHeapMustBeAdmitted() {
        assertThat(message(Subjects.parse(Arena.with(Flaw.ALWAYS_SEES_ROOM), TOO_MUCH), "allocation-ends"))
                .contains("never out of room");
        assertThat(Explorer.check(Subjects.parse(Arena.with(Flaw.NONE), TOO_MUCH), SC)
                        .failure()
                        .label())
                .isEqualTo(Failure.HEAP_EXHAUSTED);
    }

    @Test
    void aRequestThatComesAsTheWorkerGoesToSleepMustNotBeLost() {
        assertThat(message(wakingOnce(true), "no-lost-wakeup")).contains("nobody wakes");
        assertSafe(wakingOnce(false));
    }

    @Test
    void aCycleThatNeverEndsIsNoFullHeap() {
        CollectorType stuck = Toy.withWorker(toy -> Toy.worker(() -> Step.WAITING));

        assertThat(message(Subjects.parse(stuck, TOO_MUCH), "no-deadlock")).contains("never ends");
    }

    @ParameterizedTest
    @CsvSource({
        "dijkstra, true, full, true",
        "dijkstra, true, wait, true",
        "dijkstra, true, minor, true",
        "dijkstra, true, '', false",
        "baker, true, wait, true",
        "baker, false, wait, true",
        "baker, false, full, true",
        "cheney, true, full, true"
    })
    void aCollectionThatWaitsHasClearedWhatWasDead(String collector, boolean thread, String kind, boolean cleared) {
        String text = "cycles 1; global g; option baker thread=" + thread
                + "; setup:; p = new 0 value 7; w = weak p; g = w; p = null; collect " + kind
                + "; p = get w; n = p.value; thread t:; w = g";

        Result result = Explorer.check(Subjects.parse(Subjects.collector(collector), text), SC);

        assertThat(result.verdict()).isEqualTo(Verdict.SAFE);
        assertThat(result.outcomes()).containsExactly(Map.of("setup.n", cleared ? 0L : 7L));
    }

    @Test
    void aFullCollectionIsNotTheRestOfOneThatHadBegun() {
        String text = "cycles 1; thread t:; p = new 0 value 7; w = weak p; collect; p = null; collect full; p = get w;"
                + " n = p.value";

        assertThat(Explorer.check(Subjects.parse(Subjects.collector("baker"), text), SC)
                        .outcomes())
                .containsExactly(Map.of("t.n", 0L));
    }

    private static void assertSafe(Subject subject) {
        assertThat(Explorer.check(subject, SC).verdict()).isEqualTo(Verdict.SAFE);
    }

    /** Under dijkstra only the first to ask wakes the worker, which lowers the flag before or after its cycle's end. */
    private static Subject wakingOnce(boolean lowersEarly) {
        CollectorType dijkstra = Subjects.collector("dijkstra");
        CollectorType waking = new FaultyType(
                dijkstra, new Fault("waking", "", environment -> new WakingOnce(dijkstra, environment, lowersEarly)));
        return Subjects.of(waking, ScenarioFamilies.scenario("heap-fills"));
    }

    private static final class WakingOnce implements Collector {
        private final Collector real;
        private final Memory memory;
        private final int woken;
        private final boolean lowersEarly;

        WakingOnce(CollectorType type, Environment environment, boolean lowersEarly) {
            this.real = type.create(environment);
            this.memory = environment.memory();
            this.woken = environment.reserve("woken", 1);
            this.lowersEarly = lowersEarly;
        }

        private Host around(Host host) {
            return new Host() {
                @Override
                public void requestCycle() {
                    if (memory.getAndSet(woken, 1) == 0) {
                        host.requestCycle();
                    }
                }

                @Override
                public void cycleStarted() {
                    host.cycleStarted();
                }

                @Override
                public void cycleEnded() {
                    if (lowersEarly) {
                        memory.storeVolatile(woken, 0);
                    }
                    host.cycleEnded();
                    if (!lowersEarly) {
                        memory.storeVolatile(woken, 0);
                    }
                }
            };
        }

        @Override
        public Set<Invariant> promises() {
            return real.promises();
        }

        @Override
        public void initialise() {
            real.initialise();
        }

        @Override
        public MutatorContext newMutator(int id, Host host) {
            return real.newMutator(id, around(host));
        }

        @Override
        public Worker newWorker(Host host) {
            return real.newWorker(around(host));
        }

        @Override
        public boolean hasThread() {
            return true;
        }

        @Override
        public Inspector inspector() {
            return real.inspector();
        }
    }
}
