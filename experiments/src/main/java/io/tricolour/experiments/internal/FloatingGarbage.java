package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;

/** Drops a ring of objects at each step of a cycle in turn. The actors are stepped on one thread, so that it repeats. */
final class FloatingGarbage {
    static final Experiment EXPERIMENT = new Experiment(
            "floating-garbage",
            "On the fly, garbage is gone by the end of the second cycle. Reference counting never frees a cycle.",
            "Whenever during a cycle a ring of 50 objects is dropped, a concurrent collector may hold it at that cycle's end, but none of it at the next one's. refcount holds all 50 for good.",
            findings -> measure(
                    findings, "dijkstra", "yuasa", "steele", "hybrid", "dijkstra-classic", "baker", "refcount"));

    private static final int RING = 50;
    private static final int CYCLES = 4;

    private final Machine machine;
    private final Operations mutator;
    private final Worker worker;

    private FloatingGarbage(String collector) {
        Demand demand = new Demand(RING, RING * 2, RING * 2, 2, 1);
        HeapSpec spec =
                HeapSpec.forCheck(CollectorType.named(Lab.name(collector)), Lab.settings(collector), demand, 3, 0);
        machine = Machine.on(spec, new ArrayMemory(Machine.plan(spec).layout().words()));
        machine.initialise();
        mutator = machine.newMutator(0, Host.SILENT);
        worker = machine.collector().newWorker(Host.SILENT);
    }

    static void measure(Findings findings, String... collectors) {
        findings.column("collector", "Collector")
                .column("cycle", "End of cycle")
                .column("held", "Most objects held");
        for (String collector : collectors) {
            long[] held = new long[CYCLES];
            int moments = 0;
            while (new FloatingGarbage(collector).dropAfter(moments, held)) {
                moments++;
            }
            for (int cycle = 0; cycle < CYCLES; cycle++) {
                findings.row(collector, cycle + 1, held[cycle]);
            }
            if (Lab.name(collector).equals("refcount")) {
                findings.judge(
                        held[CYCLES - 1] == RING,
                        say("refcount holds %d after %d cycles.", held[CYCLES - 1], CYCLES),
                        "Something other than the counts freed the ring.");
            } else {
                findings.judge(
                        held[1] == 0,
                        say("%s, over %d moments: %d, then %d.", collector, moments, held[0], held[1]),
                        collector + " carries a colour over from one cycle to the next.");
            }
        }
        findings.chart("bar", "Garbage left, at the worst moment to drop it", "cycle", "Objects")
                .series("held")
                .groupBy("collector");
    }

    /** Raises {@code mostHeld} to what each cycle leaves. False if the cycle has fewer steps than that. */
    private boolean dropAfter(int steps, long[] mostHeld) {
        buildRing();
        finishCycle();
        for (int step = 0; step < steps || !mutator.context().enter(); step++) {
            if (worker.step(1) == Step.CYCLE_DONE) {
                return false;
            }
        }
        mutator.detach();
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            finishCycle();
            mostHeld[cycle] =
                    Math.max(mostHeld[cycle], new Verifier(machine).census().heldObjects());
        }
        return true;
    }

    private void buildRing() {
        require(mutator.context().enter() && mutator.tryAllocate(0, 1, 0));
        mutator.move(1, 0);
        for (int i = 1; i < RING; i++) {
            require(mutator.tryAllocate(2, 1, 0));
            mutator.store(1, 0, 2);
            mutator.move(1, 2);
        }
        mutator.store(1, 0, 0);
        mutator.context().leave(false);
    }

    private void finishCycle() {
        for (Step step = worker.step(1); step != Step.CYCLE_DONE; step = worker.step(1)) {
            require(step == Step.WORKED);
        }
    }

    private static void require(boolean progress) {
        if (!progress) {
            throw new IllegalStateException("an actor that runs alone had to wait");
        }
    }
}
