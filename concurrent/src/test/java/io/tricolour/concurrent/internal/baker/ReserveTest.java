package io.tricolour.concurrent.internal.baker;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.faults.FaultyType;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Fault;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The copy reserve at its worst, on one thread: the heap is full and all of it is alive, the objects are copied in an
 * order that leaves gaps, and each mutator loses races after opening a block for them.
 */
class ReserveTest {
    private static final int MUTATORS = 4;
    private static final int BLOCK = 256;
    private static final int BLOCKS = 400;
    private static final int TABLE_FIELDS = 12_000;
    private static final int TABLE = 0;
    private static final int OBJECT = 1;

    private final List<Operations> mutators = new ArrayList<>();
    private final Random random = new Random(1);
    private Machine machine;
    private Worker worker;
    private Runnable rival = () -> {};
    private int lostRaces;

    @ParameterizedTest
    @CsvSource({"2,8", "7,8", "8,9", "9,64", "52,52", "64,64"})
    void aFullHeapIsCopiedWholeAgainAndAgain(int smallest, int largest) {
        start();
        int objects = fill(index -> smallest + random.nextInt(largest - smallest + 1));
        assertThat(objects).isLessThan(TABLE_FIELDS);
        List<Integer> order = new ArrayList<>();
        for (int index = 0; index < objects; index++) {
            order.add(index);
        }
        for (int cycle = 0; cycle < 3; cycle++) {
            flip();
            Collections.shuffle(order, random);
            order.forEach(this::raceFor);
            finishCycle();
            Verifier verifier = new Verifier(machine);
            assertThat(verifier.check()).isNull();
            assertThat(verifier.census().heldObjects()).isEqualTo(objects + 1);
        }
        assertThat(lostRaces).isEqualTo(3 * objects * (MUTATORS - 1));
    }

    /** One medium and 23 tiny objects fit a block. Copied with only 17, each medium one leaves a gap of 56 words. */
    @Test
    void theOrderThatLeavesTheLargestGapsStillFits() {
        start();
        int objects = fill(index -> index % 24 == 0 ? 64 : 8);
        flip();
        for (int index = 0; index < objects; index++) {
            if (index % 24 <= 17) {
                load(index, 0, 0);
            }
        }
        finishCycle();

        assertThat(new Verifier(machine).census().heldObjects()).isEqualTo(objects + 1);
    }

    private void start() {
        BakerParts racing = new BakerParts() {
            @Override
            public Forwarding forwarding(Memory memory) {
                return new Forwarding(memory) {
                    @Override
                    public int forward(int object, long header, int copy) {
                        rival.run();
                        int winner = super.forward(object, header, copy);
                        lostRaces += winner == copy ? 0 : 1;
                        return winner;
                    }
                };
            }
        };
        Map<String, String> options = Map.of("block", Integer.toString(BLOCK * Long.BYTES), "trigger", "100");
        HeapSpec spec = new HeapSpec(
                new FaultyType(new BakerType(), new Fault("racing", "", racing)),
                options,
                BLOCKS * BLOCK,
                MUTATORS,
                2,
                1,
                false);
        // No poison: the census must not take what an earlier cycle left in a gap for an object.
        machine = Machine.on(spec, new ArrayMemory(Machine.plan(spec).layout().words()));
        machine.initialise();
        worker = machine.collector().newWorker(Host.SILENT);
        for (int id = 0; id < MUTATORS; id++) {
            mutators.add(machine.newMutator(id, Host.SILENT));
            assertThat(mutators.get(id).context().enter()).isTrue();
        }
    }

    private int fill(IntUnaryOperator wordsOfObject) {
        Operations first = mutators.get(0);
        assertThat(first.tryAllocate(TABLE, TABLE_FIELDS, 0)).isTrue();
        first.storeGlobal(0, TABLE);
        mutators.forEach(mutator -> mutator.loadGlobal(TABLE, 0));
        int objects = 0;
        while (first.tryAllocate(OBJECT, 0, wordsOfObject.applyAsInt(objects) - 1)) {
            first.writeData(OBJECT, 0, objects);
            first.store(TABLE, objects++, OBJECT);
        }
        first.move(OBJECT, Mutator.NULL);
        return objects;
    }

    private void flip() {
        while (!machine.collector().inspector().phase().equals("copy")) {
            stepAll();
        }
    }

    private void finishCycle() {
        Step step;
        do {
            step = stepAll();
        } while (step != Step.CYCLE_DONE);
    }

    private Step stepAll() {
        Step step = worker.step(Integer.MAX_VALUE);
        mutators.forEach(mutator -> mutator.context().answer());
        return step;
    }

    private void raceFor(int index) {
        load(index, random.nextInt(MUTATORS), MUTATORS - 1);
    }

    /** Each mutator is overtaken by the next just before it copies, so all but the last lose. */
    private void load(int index, int id, int rivals) {
        rival = rivals == 0 ? () -> {} : () -> load(index, (id + 1) % MUTATORS, rivals - 1);
        Operations mutator = mutators.get(id);
        mutator.load(OBJECT, TABLE, index);
        assertThat(mutator.readData(OBJECT, 0)).isEqualTo(index);
        mutator.move(OBJECT, Mutator.NULL);
    }
}
