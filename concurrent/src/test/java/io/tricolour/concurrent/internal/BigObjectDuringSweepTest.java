package io.tricolour.concurrent.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Room that the sweep frees in the middle of an allocation must not get a big object zeroed in one step. */
class BigObjectDuringSweepTest {
    private static final int BIG = 3000;

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "yuasa", "steele", "hybrid"})
    void wheneverTheSweepComes(String collector) {
        HeapSpec spec = new HeapSpec(CollectorType.named(collector), Map.of("assist", "never"), 4096, 1, 1, 0, false);
        int allocated = 0;
        for (int access = 0; access < 20; access++) {
            Preempted memory = new Preempted(Machine.plan(spec).layout().words());
            Machine machine = Machine.on(spec, memory);
            machine.initialise();
            Operations mutator = machine.newMutator(0, Host.SILENT);
            Worker worker = machine.collector().newWorker(Host.SILENT);
            assertThat(mutator.context().enter() && mutator.tryAllocate(0, 0, BIG))
                    .isTrue();
            mutator.move(0, Mutator.NULL);
            while (!machine.collector().inspector().phase().equals("sweep")) {
                worker.step(1);
                mutator.context().answer();
            }

            memory.sweepAfter(access, worker);
            allocated += mutator.tryAllocateUncleared(0, 0, BIG) ? 1 : 0;

            assertThat(memory.longestFill).isLessThan(BIG);
        }
        assertThat(allocated).isBetween(1, 19);
    }

    private static final class Preempted extends ForwardingMemory {
        private Worker worker;
        private int accessesLeft = -1;
        private int longestFill;

        Preempted(int words) {
            super(new ArrayMemory(words));
        }

        void sweepAfter(int accesses, Worker sweeper) {
            worker = sweeper;
            accessesLeft = accesses;
            longestFill = 0;
        }

        @Override
        protected void beforeAccess(int address, int count, boolean write) {
            longestFill = Math.max(longestFill, count);
            if (accessesLeft-- == 0) {
                assertThat(worker.step(Integer.MAX_VALUE)).isEqualTo(Step.WORKED);
            }
        }
    }
}
