package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Mutator;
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
    private boolean inside;
    private boolean answering;

    SteppedMutator(Machine machine, int id) {
        super(machine, id, machine.collector().newMutator(id, Host.SILENT));
        this.id = id;
    }

    boolean getReady() {
        inside = inside || context.enter();
        poll();
        return inside && !answering;
    }

    @Override
    public void poll() {
        if (inside && (answering || context.isRequested())) {
            answering = !context.answer();
        }
    }

    @Override
    public void allocate(int into, int fields, int dataWords) {
        if (!tryAllocate(into, fields, dataWords)) {
            context.reclaim(1 + fields + dataWords);
            answering = true;
            throw new NoRoom();
        }
    }

    @Override
    public void park() {
        context.leave(false);
        inside = false;
    }

    /** If the world is stopped, the next {@link #getReady} tries again. */
    @Override
    public void unpark() {
        inside = context.enter();
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public void close() {
        detach();
        inside = false;
    }
}
