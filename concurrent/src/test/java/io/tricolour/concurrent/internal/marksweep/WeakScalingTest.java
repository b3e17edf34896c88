package io.tricolour.concurrent.internal.marksweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Worker;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Work is counted, not timed. The heap has one size, since the size of a block, and so of a slice, follows from it. */
class WeakScalingTest {
    private static final int HEAP_WORDS = 16 << 20;
    private static final int BUDGET = 1000;
    private static final int GARBAGE_WORDS = 40;
    private static final int TABLE = 0;
    private static final int TARGETS = 1;
    private static final int OBJECT = 2;

    /** Of one actor. */
    private static final class Work implements Host {
        long all;
        long inStep;
        long mostInAStep;
        boolean cycleEnded;
        boolean cycleWanted;

        @Override
        public void work(long words) {
            all += words;
            inStep += words;
            mostInAStep = Math.max(mostInAStep, inStep);
        }

        @Override
        public void cycleEnded() {
            cycleEnded = true;
        }

        @Override
        public void requestCycle() {
            cycleWanted = true;
        }

        @Override
        public void inviteWorker() {
            cycleWanted = true;
        }
    }

    private record Cycle(long longestPause, long longestStep, long work) {}

    @ParameterizedTest
    @CsvSource({"dijkstra,assist,always", "baker,assist,always", "baker,thread,false"})
    @Tag("long")
    void tenTimesTheWeakReferencesTakeTenTimesTheWorkAndNoLongerPauses(String collector, String option, String value) {
        HeapSpec spec = new HeapSpec(
                CollectorType.named(collector), Map.of(option, value), HEAP_WORDS, 1, OBJECT + 1, 0, false);
        Cycle few = cycle(spec, 100_000);
        Cycle many = cycle(spec, 1_000_000);

        assertThat(many.longestPause).isBetween(1L, few.longestPause * 3 / 2);
        assertThat(many.longestStep).isLessThanOrEqualTo(few.longestStep * 3 / 2);
        assertThat(many.work).isBetween(8 * few.work, 12 * few.work);
    }

    /** The worker all but stands still during the clearing. */
    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "sticky", "baker", "coloured"})
    void aMutatorPaysForTheClearingBeforeItRunsOutOfRoom(String collector) {
        HeapSpec spec = new HeapSpec(CollectorType.named(collector), Map.of(), 4 << 20, 1, OBJECT + 1, 0, false);
        Machine machine = machine(spec);
        Work ofMutator = new Work();
        Operations mutator = machine.newMutator(0, ofMutator);
        MutatorContext context = mutator.context();
        assertThat(context.enter()).isTrue();
        fill(mutator, 100_000);
        Work ofWorker = new Work();
        Worker worker = machine.collector().newWorker(ofWorker);
        Inspector inspector = machine.collector().inspector();

        long clearedByMutator = 0;
        for (int turn = 0; !ofWorker.cycleEnded && !ofMutator.cycleEnded; turn++) {
            boolean clearing = inspector.phase().equals("clear");
            ofMutator.inStep = 0;
            if (!context.isRequested() || context.answer()) {
                assertThat(mutator.tryAllocate(OBJECT, 0, GARBAGE_WORDS)).isTrue();
            }
            clearedByMutator += clearing ? ofMutator.inStep : 0;
            if (ofMutator.cycleWanted && (!clearing || turn % 1000 == 0)) {
                worker.step(BUDGET);
            }
        }

        assertThat(clearedByMutator).isGreaterThan(100_000);
        requireOnlyTheDroppedCleared(mutator, 100_000);
    }

    /** The mutator allocates all through it, and so has to help. */
    private static Cycle cycle(HeapSpec spec, int references) {
        Machine machine = machine(spec);
        Work ofMutator = new Work();
        Operations mutator = machine.newMutator(0, ofMutator);
        MutatorContext context = mutator.context();
        assertThat(context.enter()).isTrue();
        fill(mutator, references);
        ofMutator.all = 0;
        ofMutator.mostInAStep = 0;

        Work ofWorker = new Work();
        Worker worker = machine.collector().newWorker(ofWorker);
        boolean hasThread = machine.collector().hasThread();
        if (hasThread) {
            worker.step(BUDGET);
        } else {
            context.reclaim(GARBAGE_WORDS);
        }
        boolean running = true;
        while (!ofWorker.cycleEnded && !ofMutator.cycleEnded) {
            ofMutator.inStep = 0;
            running = (running && !context.isRequested()) || context.answer();
            if (running) {
                assertThat(mutator.tryAllocate(OBJECT, 0, GARBAGE_WORDS)).isTrue();
            }
            if (hasThread) {
                ofWorker.inStep = 0;
                worker.step(BUDGET);
            }
        }

        requireOnlyTheDroppedCleared(mutator, references);
        return new Cycle(ofMutator.mostInAStep, ofWorker.mostInAStep, ofMutator.all + ofWorker.all);
    }

    private static Machine machine(HeapSpec spec) {
        Machine machine =
                Machine.on(spec, new ArrayMemory(Machine.plan(spec).layout().words()));
        machine.initialise();
        return machine;
    }

    /** Every other target is held. */
    private static void fill(Operations mutator, int references) {
        boolean fits = mutator.tryAllocate(TABLE, references, 0) && mutator.tryAllocate(TARGETS, references, 0);
        for (int i = 0; fits && i < references; i++) {
            fits = mutator.tryAllocate(OBJECT, 0, 0);
            mutator.store(TARGETS, i, i % 2 == 0 ? OBJECT : Mutator.NULL);
            fits &= mutator.tryAllocateWeak(OBJECT, OBJECT);
            mutator.store(TABLE, i, OBJECT);
        }
        assertThat(fits).isTrue();
    }

    private static void requireOnlyTheDroppedCleared(Operations mutator, int references) {
        int wrong = 0;
        for (int i = 0; i < references; i++) {
            mutator.load(OBJECT, TABLE, i);
            mutator.loadWeak(OBJECT, OBJECT);
            wrong += mutator.isNull(OBJECT) == (i % 2 == 0) ? 1 : 0;
        }
        assertThat(wrong)
                .as("references cleared though held, or kept though dropped")
                .isZero();
    }
}
