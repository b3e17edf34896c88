package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Names;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.stress.internal.windows.SteppedScenario;
import java.util.ArrayList;
import java.util.List;

/** The heap of one invocation of {@link SteppedApiHarness}. */
final class SteppedHeap {
    private final Watch watch;
    private final Verifier verifier;
    private final Names names;
    private final List<SteppedMutator> mutators = new ArrayList<>();
    private final Worker worker;
    private boolean inCycle;

    SteppedHeap(HeapSpec spec) {
        Machine plan = Machine.plan(spec);
        Memory bare = new ArrayMemory(plan.layout().words());
        this.watch = new Watch(plan.layout());
        this.verifier = new Verifier(Machine.on(spec, bare));
        this.names = Names.numbered(plan.layout().roots());
        Machine machine = Machine.on(spec, watch.over(SteppedScenario.poisoning(spec, bare)));
        machine.initialise();
        for (int id = 0; id < spec.mutators(); id++) {
            mutators.add(new SteppedMutator(machine, id));
        }
        this.worker = machine.collector().newWorker(Host.SILENT);
    }

    Watch watch() {
        return watch;
    }

    SteppedMutator mutator(int id) {
        watch.stepBegins();
        return mutators.get(id);
    }

    boolean isInCycle() {
        return inCycle;
    }

    Step collect() {
        watch.stepBegins();
        inCycle = true;
        Step step = worker.step(1);
        inCycle = step != Step.CYCLE_DONE;
        return step;
    }

    void check() {
        verifier.require(names);
    }
}
