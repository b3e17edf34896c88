package io.tricolour.explorer.internal.search;

import static io.tricolour.explorer.internal.search.Searches.SC;
import static io.tricolour.explorer.internal.search.Searches.violated;
import static io.tricolour.explorer.internal.search.Subjects.ONE_STORE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.ExtraWorker;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.WakeUp;
import io.tricolour.core.spi.Worker;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.support.internal.results.Verdict;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A mutator's store leaves a chore for an extra worker, in a cycle or between two, and no cycle ends before it is done. */
class ExtraWorkerTest {
    @ParameterizedTest
    @EnumSource(MemoryModel.class)
    void aWakeUpAfterTheChoreIsNeverLost(MemoryModel memory) {
        assertThat(Explorer.check(subject(Chores::new), Settings.of(memory)).verdict())
                .isEqualTo(Verdict.SAFE);
    }

    @Test
    void aWakeUpBeforeTheChoreIsLost() {
        Subject early = subject(environment -> new Chores(environment) {
            @Override
            void leaveChore(Host host) {
                sweeper.wake(host);
                memory.storeVolatile(spare, 1);
            }
        });

        Result result = violated(early, SC, "no-deadlock");

        assertThat(result.schedule()).anyMatch(move -> move.actor() == early.mutators() + 1);
    }

    @Test
    void oneThatNeverSleepsKeepsTheRunFromEnding() {
        Subject restless = subject(environment -> new Chores(environment) {
            @Override
            Step doChore() {
                super.doChore();
                return Step.WORKED;
            }
        });

        violated(restless, SC, "no-deadlock");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sweeper", "collector", "two words", ""})
    void eachWorkerNeedsANameOfItsOwn(String name) {
        Function<Environment, Chores> misnamed = environment -> {
            Chores chores = new Chores(environment);
            environment.addWorker(name, host -> chores.new Sweeper());
            return chores;
        };

        assertThatThrownBy(() -> subject(misnamed))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'" + name + "'");
    }

    private static Subject subject(Function<Environment, Chores> create) {
        return Subjects.parse(Toy.type(create::apply), ONE_STORE);
    }

    private static class Chores extends Toy {
        final WakeUp sweeper;

        Chores(Environment environment) {
            super(environment);
            sweeper = environment.addWorker("sweeper", host -> new Sweeper());
        }

        void leaveChore(Host host) {
            memory.storePlain(spare, 1);
            sweeper.wake(host);
        }

        Step doChore() {
            if (memory.loadPlain(spare) == 0) {
                return Step.WAITING;
            }
            memory.storeVolatile(spare, 0);
            return Step.WORKED;
        }

        @Override
        public MutatorContext newMutator(int id, Host host) {
            return new Context() {
                @Override
                public void store(int holder, int address, int value) {
                    super.store(holder, address, value);
                    leaveChore(host);
                }
            };
        }

        @Override
        public Worker newWorker(Host host) {
            return worker(() -> memory.loadVolatile(spare) == 0 ? Step.CYCLE_DONE : Step.WAITING);
        }

        final class Sweeper implements ExtraWorker {
            @Override
            public Step step(int budget) {
                return doChore();
            }

            @Override
            public void keepState(SavedState state) {}
        }
    }
}
