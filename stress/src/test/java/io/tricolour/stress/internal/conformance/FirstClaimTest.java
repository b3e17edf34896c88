package io.tricolour.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.driver.Lifecycle;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.ClaimQueue;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The scenario of starvation, a step at a time under seeded schedules: one mutator wants most of the heap while two
 * make small garbage, and it is by far the slowest to try again.
 */
class FirstClaimTest {
    private static final int HEAP_WORDS = 1 << 13;
    private static final int MUTATORS = 3;
    private static final int SCHEDULES = 20;
    private static final int CYCLES_OF_STARVING = 8;
    private static final int STEPS_OF_A_HANG = 5_000_000;

    @ParameterizedTest
    @CsvSource({
        "dijkstra, 7000",
        "yuasa, 7000",
        "steele, 7000",
        "hybrid, 7000",
        "baker, 6000",
        "cheney, 3900",
        "mark-sweep, 7900",
        "mark-compact, 7900",
        "baker-lists, 7900"
    })
    void aStalledAllocationHasRoomWithinThreeCyclesOnlyIfItClaims(String collector, int words) {
        assertThat(mostCycles(collector, words, true)).isBetween(1, 3);
        assertThat(mostCycles(collector, words, false)).isGreaterThan(3);
    }

    private static int mostCycles(String collector, int words, boolean claims) {
        return LongStream.range(0, SCHEDULES)
                .mapToInt(seed -> new Run(collector, words, claims, seed).cyclesInTheStall())
                .max()
                .orElseThrow();
    }

    private static final class Run implements Host {
        private final ClaimQueue queue = new ClaimQueue(new ArrayMemory(MUTATORS), 0, MUTATORS);
        private final Machine machine;
        private final boolean claims;
        private final SplittableRandom random;
        private final Allocating big;
        private final List<Allocating> small;
        private final Worker worker;
        private int cycles;
        private boolean cycleWanted;

        Run(String collector, int words, boolean claims, long seed) {
            HeapSpec spec = new HeapSpec(CollectorType.named(collector), Map.of(), HEAP_WORDS, MUTATORS, 1, 0, false);
            this.machine =
                    Machine.on(spec, new ArrayMemory(Machine.plan(spec).layout().words()));
            this.claims = claims;
            this.random = new SplittableRandom(seed);
            machine.initialise();
            big = new Allocating(0, words);
            small = List.of(new Allocating(1, 3), new Allocating(2, 3));
            worker = machine.collector().newWorker(this);
        }

        /** The cycles that end from the big allocation's first failure until it has room. */
        int cyclesInTheStall() {
            boolean stalled = false;
            int bigsTurn = 1 + random.nextInt(2000);
            for (int steps = 0; !stalled || (big.stalled && cycles < CYCLES_OF_STARVING); steps++) {
                assertThat(steps).isLessThan(STEPS_OF_A_HANG);
                small.get(random.nextInt(2)).step();
                if (machine.collector().hasThread() && cycleWanted && random.nextBoolean()) {
                    cycleWanted = worker.step(1 + random.nextInt(64)) != Step.CYCLE_DONE;
                }
                if (steps >= bigsTurn) {
                    big.step();
                    bigsTurn = steps + (big.mayBeOvertaken() ? random.nextInt(400) : 0);
                    cycles = stalled ? cycles : 0;
                    stalled |= big.stalled;
                } else {
                    big.answer();
                }
            }
            return cycles;
        }

        @Override
        public void requestCycle() {
            cycleWanted = true;
        }

        @Override
        public void inviteWorker() {
            cycleWanted = true;
        }

        @Override
        public void cycleEnded() {
            cycles++;
        }

        /** A mutator that allocates one object after another, and drops each at once. */
        private final class Allocating extends Operations {
            private final int id;
            private final int words;
            private final Lifecycle life = new Lifecycle(this);
            private boolean turnedAway;
            boolean stalled;

            Allocating(int id, int words) {
                super(machine, id, machine.collector().newMutator(id, Run.this));
                this.id = id;
                this.words = words;
                life.start();
            }

            @Override
            protected boolean mayAllocate(int wanted) {
                turnedAway = !queue.admits(id);
                return !turnedAway;
            }

            boolean mayBeOvertaken() {
                return life.next() == StepKind.STATEMENT;
            }

            void answer() {
                if (life.isReady()) {
                    life.poll();
                }
            }

            void step() {
                answer();
                if (life.next() != StepKind.STATEMENT) {
                    life.resume();
                } else if (tryAllocate(0, 0, words - 1)) {
                    move(0, Mutator.NULL);
                    queue.leave(id);
                    stalled = false;
                    life.proceed();
                } else if (turnedAway) {
                    queue.join(id, false);
                    life.proceed();
                } else {
                    if (claims && (stalled || id == 0)) {
                        queue.join(id, true);
                    }
                    stalled = true;
                    life.stall(words, true);
                }
            }
        }
    }
}
