package io.tricolour.explorer.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.support.internal.results.Verdict;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndlessCyclesTest {
    /** Its cycle ends only once the threads have left one kind of operation out for a whole step. */
    private static class Restless extends Toy {
        private final String operation;

        Restless(Environment environment, String operation) {
            super(environment);
            this.operation = operation;
        }

        void makeWork() {
            memory.storeRelease(spare, 1);
        }

        private void on(String happening) {
            if (happening.equals(operation)) {
                makeWork();
            }
        }

        @Override
        public Worker newWorker(Host host) {
            return worker(() -> memory.getAndSet(spare, 0) == 0 ? Step.CYCLE_DONE : Step.WORKED);
        }

        @Override
        public boolean supportsWeakReferences() {
            return true;
        }

        @Override
        public MutatorContext newMutator(int id, Host host) {
            return new Context() {
                @Override
                public boolean allocateWeak(int into, int target) {
                    on("weak");
                    if (!allocate(into, 0, 2)) {
                        return false;
                    }
                    int weak = (int) memory.loadPlain(into);
                    memory.storePlain(weak, Header.WEAK);
                    memory.storePlain(Header.target(weak), target);
                    return true;
                }

                @Override
                public void loadWeak(int into, int weak) {
                    on("get");
                    super.loadWeak(into, weak);
                }

                @Override
                public boolean allocateUncleared(int into, int fields, int dataWords) {
                    on("large");
                    return super.allocateUncleared(into, fields, dataWords);
                }

                @Override
                public boolean enter() {
                    on("enter");
                    return true;
                }

                @Override
                public Step reclaim(int words) {
                    on("reclaim");
                    return super.reclaim(words);
                }

                @Override
                public void load(int into, int holder, int address) {
                    on("load");
                    super.load(into, holder, address);
                }

                @Override
                public void store(int holder, int address, int value) {
                    on(holder == 0 ? "store to a global" : "store");
                    super.store(holder, address, value);
                }

                @Override
                public boolean compareAndSet(int holder, int address, int expected, int value) {
                    boolean set = super.compareAndSet(holder, address, expected, value);
                    on(set ? "cas" : "failed cas");
                    return set;
                }

                @Override
                public void swap(int into, int holder, int address, int value) {
                    on("swap");
                    super.swap(into, holder, address, value);
                }

                @Override
                public void copy(int toHolder, int to, int fromHolder, int from, int count) {
                    on(to == from ? "copy" : "shift");
                    super.copy(toHolder, to, fromHolder, from, count);
                }

                @Override
                public void writeData(int holder, int address, long value) {
                    on("data");
                    super.writeData(holder, address, value);
                }
            };
        }
    }

    @ParameterizedTest
    @CsvSource({
        "load, keeps-writing",
        "store, keeps-writing",
        "store to a global, keeps-writing",
        "cas, keeps-writing",
        "failed cas, keeps-writing",
        "swap, keeps-writing",
        "copy, keeps-writing",
        "data, keeps-writing",
        "get, keeps-getting",
        "weak, keeps-making-weak",
        "large, keeps-making-large",
        "shift, keeps-shifting",
        "enter, keeps-leaving",
        "reclaim, keeps-allocating"
    })
    void anyOperationThatMakesWorkEachTimeIsALoopThatReplays(String operation, String scenario) throws Exception {
        Check check = check(scenario, Toy.type(environment -> new Restless(environment, operation)));

        CheckResult result = check.run();

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.story().invariant()).isEqualTo("cycle-ends");
        assertThat(result.storyText(false)).containsSubsequence("the loop begins", "and back to step");
        List<Move> schedule = result.counterexample().schedule();
        assertThat(check.replay(schedule)).contains(result.story());
        assertThat(check.replay(schedule.subList(0, schedule.size() - 1))).isEmpty();
    }

    @Test
    void aWorkerThatWaitsForNothingIsALoopToo() {
        assertThat(check("keeps-writing", Toy.withWorker(toy -> Toy.worker(() -> Step.WAITING)))
                        .run()
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aCollectorThatCountsItsCyclesIsSafe() {
        CollectorType counting = Toy.withWorker(toy -> Toy.worker(() -> {
            toy.memory.getAndAdd(toy.spare, 1);
            return Step.CYCLE_DONE;
        }));

        assertThat(ScenarioFamilies.endless())
                .filteredOn(scenario -> !scenario.usesWeakReferences())
                .allMatch(scenario -> check(scenario.name(), counting)
                                .run(100_000, states -> {})
                                .verdict()
                        == Verdict.SAFE);
    }

    @Test
    void statesWithoutEndAreInconclusive() {
        CollectorType counting = Toy.type(environment -> new Restless(environment, "store") {
            @Override
            void makeWork() {
                memory.getAndAdd(spare + 1, 1);
            }
        });

        CheckResult result = check("keeps-writing", counting).run(2_000, states -> {});

        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.search().reason()).contains("limit of 2000 states");
    }

    @Test
    void itFollowsFromNoDeadlock() {
        assertThat(onlyOf(EnumSet.of(Invariant.NO_DEADLOCK))).isEqualTo(Invariant.CYCLE_ENDS);
        assertThat(onlyOf(EnumSet.of(Invariant.NO_LOST_OBJECT))).isNull();
    }

    private static Promise onlyOf(Set<Invariant> promises) {
        return check("keeps-writing", Toy.type(environment -> new Toy(environment) {
                    @Override
                    public Set<Invariant> promises() {
                        return promises;
                    }
                }))
                .only();
    }

    private static Check check(String scenario, CollectorType collector) {
        return Check.of(ScenarioFamilies.scenario(scenario), collector, MemoryModel.SC);
    }
}
