package io.tricolour.concurrent.internal.marksweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work is counted, not timed. */
class WeakScalingTest {
    private static final int BUDGET = 1000;
    private static final int TABLE = 0;
    private static final int TARGETS = 1;
    private static final int OBJECT = 2;

    private static final class Work implements Host {
        long all;
        long inStep;
        long mostInAStep;

        @Override
        public void work(long words) {
            all += words;
            inStep += words;
            mostInAStep = Math.max(mostInAStep, inStep);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "baker"})
    void tenTimesTheWeakReferencesTakeTenTimesTheStepsAndNoLongerOnes(String collector) {
        Work few = cycle(collector, 100_000);
        Work many = cycle(collector, 1_000_000);
        assertThat(many.mostInAStep).isLessThan(few.mostInAStep * 3 / 2);
        assertThat(many.all).isBetween(8 * few.all, 12 * few.all);
    }

    /** Every other target is held. */
    private static Work cycle(String collector, int references) {
        Map<String, String> options = collector.equals("baker") ? Map.of("block", "8k") : Map.of();
        HeapSpec spec = new HeapSpec(CollectorType.named(collector), options, 16 * references, 1, OBJECT + 1, 0, false);
        Machine machine =
                Machine.on(spec, new ArrayMemory(Machine.plan(spec).layout().words()));
        machine.initialise();
        Operations mutator = machine.newMutator(0, Host.SILENT);
        assertThat(mutator.context().enter()).isTrue();
        boolean fits = mutator.tryAllocate(TABLE, references, 0) && mutator.tryAllocate(TARGETS, references, 0);
        for (int i = 0; fits && i < references; i++) {
            fits = mutator.tryAllocate(OBJECT, 0, 0);
            mutator.store(TARGETS, i, i % 2 == 0 ? OBJECT : Mutator.NULL);
            fits &= mutator.tryAllocateWeak(OBJECT, OBJECT);
            mutator.store(TABLE, i, OBJECT);
        }
        assertThat(fits).isTrue();
        mutator.context().leave(false);

        Work work = new Work();
        Worker worker = machine.collector().newWorker(work);
        while (worker.step(BUDGET) != Step.CYCLE_DONE) {
            work.inStep = 0;
        }

        assertThat(mutator.context().enter()).isTrue();
        int wrong = 0;
        for (int i = 0; i < references; i++) {
            mutator.load(OBJECT, TABLE, i);
            mutator.loadWeak(OBJECT, OBJECT);
            wrong += mutator.isNull(OBJECT) == (i % 2 == 0) ? 1 : 0;
        }
        assertThat(wrong)
                .as("references cleared though held, or kept though dropped")
                .isZero();
        return work;
    }
}
