package io.tricolour.explorer.internal.search;

import static io.tricolour.explorer.internal.search.Searches.SC;
import static io.tricolour.explorer.internal.search.Subjects.ONE_STORE;
import static io.tricolour.explorer.internal.search.Toy.withWorker;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.support.internal.results.Verdict;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Collectors that remember something which the explorer cannot restore. */
class HiddenStateTest {
    @Test
    void aFieldThatIsNotSavedIsHiddenState() {
        hidden(withWorker(toy -> new Worker() {
            private int forgotten;

            @Override
            public Step step(int budget) {
                forgotten = (forgotten + 1) % 3;
                return forgotten == 0 ? Step.CYCLE_DONE : Step.WORKED;
            }

            @Override
            public void keepState(SavedState state) {}
        }));
    }

    @Test
    void aFieldThatTwoActorsShareIsHiddenState() {
        hidden(Toy.type(environment -> new Toy(environment) {
            private boolean marking;

            @Override
            public Worker newWorker(Host host) {
                return worker(() -> {
                    marking = !marking;
                    return Step.CYCLE_DONE;
                });
            }

            @Override
            public MutatorContext newMutator(int id, Host host) {
                return new Context() {
                    @Override
                    public void store(int holder, int address, int value) {
                        memory.storePlain(spare, marking ? 1 : 0);
                        super.store(holder, address, value);
                    }
                };
            }
        }));
    }

    @Test
    void aCounterOutsideTheCollectorIsHiddenState() {
        AtomicInteger clock = new AtomicInteger();
        hidden(withWorker(toy -> Toy.worker(() -> {
            toy.memory.storePlain(toy.spare, clock.incrementAndGet());
            return Step.CYCLE_DONE;
        })));
    }

    private static void hidden(CollectorType collector) {
        Result result = Explorer.check(Subjects.parse(collector, ONE_STORE), SC);

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.failure().label()).isEqualTo(Failure.HIDDEN_STATE);
        assertThat(result.failure().message()).startsWith("toy keeps state outside Memory");
    }
}
