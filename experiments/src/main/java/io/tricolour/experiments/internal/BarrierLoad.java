package io.tricolour.experiments.internal;

import io.tricolour.concurrent.internal.barriers.AnyDesign;
import io.tricolour.concurrent.internal.barriers.Design;
import io.tricolour.core.Census;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import java.util.List;
import java.util.Random;

/**
 * The workload on which designs are compared. Two mutators share 1,024 lists of four nodes. Half of their operations make
 * a node that dies at once, a quarter replace the head of a list, and a quarter exchange two lists. They take turns with
 * the worker on one thread, so every design runs the same program and the counts repeat.
 */
final class BarrierLoad {
    /** Means for a cycle. Floating objects are those that are dead when marking ends, and survive the sweep. */
    record Costs(double operations, double floatingObjects, double slowPaths, double handshakes, double stops) {}

    private static final int CYCLES = 10;
    private static final int FAN_OUT = 32;
    private static final int LIST_LENGTH = 4;
    private static final int WORK_PER_OPERATION = 8;
    private static final int ROOM_FOR_OBJECTS = 16_000;

    private static final int TABLE = 0;
    private static final int SHELF = 1;
    private static final int OTHER_SHELF = 2;
    private static final int NODE = 3;
    private static final int OTHER_NODE = 4;
    private static final int SLOTS = 5;

    private final Random random = new Random(1);
    private final Machine machine;
    private final List<Operations> mutators;
    private final Worker worker;
    private final int requestWord;
    private int operations;
    private long slowPaths;
    private long handshakes;
    private long stops;

    private BarrierLoad(Design design) {
        int largest = 1 + FAN_OUT;
        Demand demand = new Demand(ROOM_FOR_OBJECTS, 2L * ROOM_FOR_OBJECTS, 2L * ROOM_FOR_OBJECTS, largest, 2);
        HeapSpec spec = HeapSpec.forCheck(new AnyDesign(), design.options(), demand, SLOTS, 1);
        machine = Machine.on(spec, new ArrayMemory(Machine.plan(spec).layout().words()));
        machine.initialise();
        int slowPathCounter = machine.layout().counters().indexOf(HeapStatistics.BARRIER_SLOW_PATHS);
        Host counting = new Host() {
            @Override
            public void count(int counter, long amount) {
                slowPaths += counter == slowPathCounter ? amount : 0;
            }
        };
        mutators = List.of(machine.newMutator(0, counting), machine.newMutator(1, counting));
        worker = machine.collector().newWorker(Host.SILENT);
        requestWord = machine.layout().regions().stream()
                .filter(region -> region.name().equals("request"))
                .findFirst()
                .orElseThrow()
                .base();
    }

    static Costs measure(Design design) {
        BarrierLoad load = new BarrierLoad(design);
        load.buildLists();
        long floating = 0;
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            floating += load.runCycle();
        }
        double cycles = CYCLES;
        return new Costs(
                load.operations / cycles,
                floating / cycles,
                load.slowPaths / cycles,
                load.handshakes / cycles,
                load.stops / cycles);
    }

    private void buildLists() {
        mutators.forEach(mutator -> mutator.context().enter());
        Operations builder = mutators.get(0);
        allocate(builder, TABLE, FAN_OUT);
        builder.storeGlobal(0, TABLE);
        mutators.get(1).loadGlobal(TABLE, 0);
        for (int shelf = 0; shelf < FAN_OUT; shelf++) {
            allocate(builder, SHELF, FAN_OUT);
            builder.store(TABLE, shelf, SHELF);
            for (int node = 0; node < FAN_OUT * LIST_LENGTH; node++) {
                builder.load(OTHER_NODE, SHELF, node % FAN_OUT);
                prepend(builder);
                builder.store(SHELF, node % FAN_OUT, NODE);
            }
        }
    }

    /** Returns the floating garbage. The program rests during a stop and the sweep, so that only marking is measured. */
    private long runCycle() {
        while (stepWorker() != Step.CYCLE_DONE) {
            boolean running = true;
            for (Operations mutator : mutators) {
                running &= mutator.context().answer();
            }
            if (running && !machine.collector().inspector().request().equals("disarm")) {
                operate(mutators.get(operations++ % mutators.size()));
            }
        }
        Verifier verifier = new Verifier(machine);
        verifier.requireSound();
        Census census = verifier.census();
        return census.heldObjects() - census.reachableObjects();
    }

    private Step stepWorker() {
        long before = machine.memory().loadPlain(requestWord);
        Step step = worker.step(WORK_PER_OPERATION);
        long after = machine.memory().loadPlain(requestWord);
        if (after != before && Handshake.isStop(after)) {
            stops++;
        } else if (after != before && !Handshake.isStop(before)) {
            handshakes++;
        }
        return step;
    }

    private void operate(Operations mutator) {
        int list = pickList(mutator, SHELF, OTHER_NODE);
        switch (random.nextInt(4)) {
            case 0 -> {
                mutator.load(OTHER_NODE, OTHER_NODE, 0);
                prepend(mutator);
                mutator.store(SHELF, list, NODE);
            }
            case 1 -> {
                int otherList = pickList(mutator, OTHER_SHELF, NODE);
                mutator.store(SHELF, list, NODE);
                mutator.store(OTHER_SHELF, otherList, OTHER_NODE);
            }
            default -> prepend(mutator);
        }
        mutator.move(NODE, Mutator.NULL);
        mutator.move(OTHER_NODE, Mutator.NULL);
    }

    /** Loads a random list's shelf and head, and returns its field in the shelf. */
    private int pickList(Operations mutator, int shelf, int head) {
        int list = random.nextInt(FAN_OUT);
        mutator.load(shelf, TABLE, random.nextInt(FAN_OUT));
        mutator.load(head, shelf, list);
        return list;
    }

    private static void prepend(Operations mutator) {
        allocate(mutator, NODE, 1);
        mutator.store(NODE, 0, OTHER_NODE);
    }

    private static void allocate(Operations mutator, int into, int fields) {
        if (!mutator.tryAllocate(into, fields, 0)) {
            throw new IllegalStateException("the heap has no room for a cycle's allocations");
        }
    }
}
