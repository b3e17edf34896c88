package io.tricolour.explorer.internal.search;

import static io.tricolour.explorer.internal.search.Searches.SC;
import static io.tricolour.explorer.internal.search.Searches.message;
import static io.tricolour.explorer.internal.search.Searches.replay;
import static io.tricolour.explorer.internal.search.Searches.violated;
import static io.tricolour.explorer.internal.search.Subjects.ONE_STORE;
import static io.tricolour.explorer.internal.search.Toy.withWorker;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.support.internal.results.Verdict;
import org.junit.jupiter.api.Test;

/** Searches in which some thread cannot go on. */
class DeadlockTest {
    @Test
    void aMutatorThatSpinsOnTheCollectorBreaksNoDeadlock() {
        CollectorType locking = Toy.type(environment -> new Toy(environment) {
            @Override
            public Worker newWorker(Host host) {
                return worker(() -> {
                    memory.storeVolatile(spare, 1);
                    memory.storeVolatile(spare, 0);
                    return Step.CYCLE_DONE;
                });
            }

            @Override
            public MutatorContext newMutator(int id, Host host) {
                return new Context() {
                    @Override
                    public void store(int holder, int address, int value) {
                        while (memory.loadVolatile(spare) != 0) {
                            Thread.onSpinWait();
                        }
                        super.store(holder, address, value);
                    }
                };
            }
        });

        assertThat(message(Subjects.parse(locking, ONE_STORE), "no-deadlock"))
                .startsWith("t never finishes its step")
                .contains("DeadlockTest.java:");
    }

    @Test
    void aWorldThatIsNeverResumedIsADeadlock() {
        CollectorType stopping = Toy.type(environment -> new Toy(environment) {
            @Override
            public Worker newWorker(Host host) {
                return worker(() -> {
                    memory.storeVolatile(spare, 1);
                    return Step.CYCLE_DONE;
                });
            }

            @Override
            public MutatorContext newMutator(int id, Host host) {
                return new Context() {
                    @Override
                    public boolean enter() {
                        return memory.loadVolatile(spare) == 0;
                    }
                };
            }
        });

        violated(Subjects.parse(stopping, ONE_STORE), SC, "no-deadlock");
    }

    @Test
    void aCycleThatGoesRoundInCirclesIsADeadlock() {
        CollectorType restless = withWorker(toy -> Toy.worker(() -> {
            toy.memory.storePlain(toy.spare, 1 - toy.memory.loadPlain(toy.spare));
            return Step.WORKED;
        }));

        violated(Subjects.parse(restless, ONE_STORE), SC, "no-deadlock");
    }

    @Test
    void aFullHeapGetsExtraCycles() {
        String garbage = "cycles 1; room 1; thread t:; x = new 1; x = null; x = new 1; x = null; x = new 1";

        Result result = Explorer.check(Subjects.parse(Subjects.collector("dijkstra-classic"), garbage), SC);

        assertThat(result.verdict()).isEqualTo(Verdict.SAFE);
    }

    @Test
    void aHeapThatStaysFullIsInconclusive() throws Replay.Mismatch {
        Subject subject =
                Subjects.parse(Subjects.collector("dijkstra-classic"), "room 1; thread t:; x = new 1; y = new 1");

        Result result = Explorer.check(subject, SC);

        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.failure().label()).isEqualTo(Failure.HEAP_EXHAUSTED);
        assertThat(replay(subject, SC, result.schedule()).failure()).isEqualTo(result.failure());
    }
}
