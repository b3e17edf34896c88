package io.tricolour.stress.internal.suite.stage;

import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;

/** The collector's worker, which runs the cycles that it is granted in the smallest steps it has. */
final class CollectorPlayer implements Player {
    private final Worker worker;
    private int cyclesLeft;

    CollectorPlayer(Machine machine) {
        this.worker = machine.collector().newWorker(Host.SILENT);
    }

    void grant(int cycles) {
        cyclesLeft += cycles;
    }

    @Override
    public Step advance(boolean polls) {
        return advance();
    }

    Step advance() {
        Step step = worker.step(1);
        if (step == Step.CYCLE_DONE) {
            cyclesLeft--;
        }
        return step;
    }

    @Override
    public boolean isDone() {
        return cyclesLeft == 0;
    }

    @Override
    public boolean mayWait() {
        return true;
    }

    @Override
    public void keepState(SavedState state) {
        cyclesLeft = state.keep(cyclesLeft);
        worker.keepState(state);
    }
}
