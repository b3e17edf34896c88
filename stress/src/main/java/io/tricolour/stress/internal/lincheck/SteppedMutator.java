package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.driver.Lifecycle;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Host;

/** A mutator that never waits. Its driver calls {@link #getReady} until that succeeds, and then makes one operation. */
final class SteppedMutator extends Operations implements Mutator {
    /** The allocation is to be tried again. */
    static final class NoRoom extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final int id;
    private final Lifecycle life = new Lifecycle(this);

    SteppedMutator(Machine machine, int id) {
        super(machine, id, machine.collector().newMutator(id, Host.SILENT));
        this.id = id;
        life.start();
    }

    boolean getReady() {
        if (life.next() == StepKind.ENTER) {
            life.resume();
        }
        poll();
        return life.isReady();
    }

    @Override
    public void poll() {
        if (life.isReady()) {
            life.poll();
        } else if (life.next() == StepKind.WAIT) {
            life.resume();
        }
    }

    @Override
    public void allocateWeak(int into, int target) {
        if (!tryAllocateWeak(into, target)) {
            throw new NoRoom();
        }
    }

    @Override
    public void allocate(int into, int fields, int dataWords) {
        if (!tryAllocate(into, fields, dataWords)) {
            life.stall(1 + fields + dataWords, false);
            life.resume();
            throw new NoRoom();
        }
    }

    @Override
    public void park() {
        life.park();
    }

    /** If the world is stopped, the next {@link #getReady} tries again. */
    @Override
    public void unpark() {
        life.resume();
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public void close() {
        life.detach();
        life.start();
    }
}
