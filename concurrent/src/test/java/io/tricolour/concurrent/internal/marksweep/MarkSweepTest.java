package io.tricolour.concurrent.internal.marksweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.internal.verify.PoisoningMemory;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One mutator and the worker, stepped in turn on one thread, so that every figure repeats. */
class MarkSweepTest {
    private static final int BLOCK_WORDS = 64;
    private static final int HEAP_WORDS = 1024 * BLOCK_WORDS;
    private static final int SLICE = 256;
    // Each field is read, and its target is looked at, shaded and listed, which takes four words.
    private static final int WORK_OF_A_SLICE = 7 * SLICE + 16;

    private final Tally mutatorTally = new Tally();
    private final Tally workerTally = new Tally();
    private final Machine machine;
    private final Operations mutator;
    private final Worker worker;

    MarkSweepTest() {
        HeapSpec spec = new HeapSpec(new Dijkstra(), Map.of("block", "512"), HEAP_WORDS, 1, 4, 1, false);
        machine = Machine.on(
                spec,
                new PoisoningMemory(new ArrayMemory(Machine.plan(spec).layout().words()), false));
        machine.initialise();
        mutator = machine.newMutator(0, mutatorTally);
        worker = machine.collector().newWorker(workerTally);
        assertThat(mutator.context().enter()).isTrue();
    }

    @Test
    void freedBlocksServeAnySize() {
        for (int words : new int[] {2, BLOCK_WORDS, 8, HEAP_WORDS, 4 * BLOCK_WORDS, 1}) {
            int objects = 0;
            while (mutator.tryAllocate(0, 0, words - 1)) {
                objects++;
            }
            assertThat(objects).isEqualTo(HEAP_WORDS / words);
            mutator.move(0, -1);
            cycle(4096);
            assertThat(machine.collector().inspector().usedWords()).isZero();
        }
    }

    @Test
    void aLargeObjectGetsTheBlocksThatItsMutatorSetAside() {
        assertThat(mutator.tryAllocate(0, 0, 1)).isTrue();
        assertThat(machine.collector().inspector().usedWords()).isGreaterThan(BLOCK_WORDS);

        assertThat(mutator.tryAllocate(1, 0, HEAP_WORDS - BLOCK_WORDS - 1)).isTrue();
        assertThat(heldObjects()).isEqualTo(2);
    }

    @Test
    void aMutatorAssistsOnceAQuarterOfTheRunwayIsGoneAndNothingIsMarked() {
        assertThat(mutator.tryAllocate(0, 1, 0)).isTrue();
        while (!mutatorTally.cycleWanted) {
            assertThat(mutator.tryAllocate(1, 0, 1)).isTrue();
        }
        assertThat(usedShare()).isBetween(0.375, 0.4);

        // The root is grey once the mutator has done any work, and the worker then stands still.
        while (mutatorTally.total == 0) {
            worker.step(1);
            assertThat(mutator.context().answer()).isTrue();
        }
        long beforeAssists = mutatorTally.total;
        while (mutatorTally.total == beforeAssists) {
            assertThat(mutator.tryAllocate(1, 0, 1)).isTrue();
        }
        assertThat(usedShare()).isBetween(0.475, 0.5);
    }

    @Test
    void parkingFreesTheBlocksThatWereSetAside() {
        assertThat(mutator.tryAllocate(0, 0, 1)).isTrue();
        mutator.context().leave(false);
        assertThat(machine.collector().inspector().usedWords()).isEqualTo(2);
    }

    @Test
    void aCycleFreesTheBlocksThatWereSetAside() {
        assertThat(mutator.tryAllocate(0, 0, 1)).isTrue();
        cycle(4096);
        assertThat(machine.collector().inspector().usedWords()).isEqualTo(2);
    }

    @Test
    void theGapsBetweenSurvivorsAreReusedAndZeroed() {
        for (int i = 0; mutator.tryAllocate(1, 1, 2); i++) {
            mutator.writeData(1, 1, -1);
            if (i % 4 == 0) {
                keep(1);
            }
        }
        mutator.move(1, -1);
        cycle(4096);
        int reused = 0;
        for (; mutator.tryAllocate(1, 1, 2); reused++) {
            assertThat(mutator.readData(1, 1)).isZero();
        }
        assertThat(reused).isEqualTo(HEAP_WORDS / 4 * 3 / 4);
    }

    @Test
    void aWideObjectIsScannedInSlicesAndNothingBehindItIsLost() {
        fan(10_000);
        cycle(1);
        assertThat(workerTally.longest).isLessThan(WORK_OF_A_SLICE);
        assertThat(heldObjects()).isEqualTo(1 + 2 * 10_000);
    }

    @Test
    void theMarkersStackSpillsWhenItIsFull() {
        for (int link = 0; link < 20; link++) {
            assertThat(mutator.tryAllocate(1, 200, 0)).isTrue();
            mutator.store(1, 199, 0);
            mutator.move(0, 1);
            for (int field = 0; field < 199; field++) {
                hang(field);
            }
        }
        cycle(Integer.MAX_VALUE);
        assertThat(heldObjects()).isEqualTo(20 * (1 + 2 * 199));
    }

    @Test
    void aMutatorThatOutrunsTheCollectorPaysInBoundedSlicesAndNeverStalls() {
        fan(4000);
        for (int i = 0; i < 200_000; i++) {
            assertThat(mutator.tryAllocate(1, 1, 2)).isTrue();
            if (i % 16 == 0 && mutatorTally.cycleWanted) {
                mutatorTally.cycleWanted = worker.step(1) != Step.CYCLE_DONE;
                assertThat(mutator.context().answer()).isTrue();
            }
        }
        assertThat(mutatorTally.total).isGreaterThan(HEAP_WORDS);
        assertThat(mutatorTally.longest).isLessThan(4 * BLOCK_WORDS + WORK_OF_A_SLICE);
        assertThat(new Verifier(machine).check()).isNull();
    }

    /** Slot 0 gets an object with this many fields, each leading to a chain of two. */
    private void fan(int fields) {
        assertThat(mutator.tryAllocate(0, fields, 0)).isTrue();
        for (int field = 0; field < fields; field++) {
            hang(field);
        }
    }

    private void hang(int field) {
        assertThat(mutator.tryAllocate(1, 1, 0) && mutator.tryAllocate(2, 0, 0)).isTrue();
        mutator.store(1, 0, 2);
        mutator.store(0, field, 1);
    }

    private void keep(int slot) {
        mutator.store(slot, 0, 0);
        mutator.move(0, slot);
    }

    private void cycle(int budget) {
        while (worker.step(budget) != Step.CYCLE_DONE) {
            assertThat(mutator.context().answer()).isTrue();
        }
    }

    private double usedShare() {
        return (double) machine.collector().inspector().usedWords() / HEAP_WORDS;
    }

    private long heldObjects() {
        Verifier verifier = new Verifier(machine);
        assertThat(verifier.check()).isNull();
        return verifier.census().heldObjects();
    }

    private static final class Tally implements Host {
        long total;
        long longest;
        boolean cycleWanted;

        @Override
        public void work(long words) {
            total += words;
            longest = Math.max(longest, words);
        }

        @Override
        public void requestCycle() {
            cycleWanted = true;
        }
    }
}
