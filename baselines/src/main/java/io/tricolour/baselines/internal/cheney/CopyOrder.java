package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/** The order in which one actor visits the copies' fields, which decides where each object lands in to-space. */
abstract class CopyOrder {
    final Evacuator evacuator;
    final Memory memory;
    int toSpace;
    /** The words read and written in this collection beside the evacuator's. */
    long work;

    CopyOrder(Evacuator evacuator) {
        this.evacuator = evacuator;
        this.memory = evacuator.memory();
    }

    /** To-space is still empty. */
    void begin() {
        toSpace = evacuator.free();
        work = 0;
    }

    /** Visits a root, or a field outside to-space. */
    abstract void visit(int address);

    /** Visits the fields in to-space until none is left. */
    void drain() {}

    void finish(Host host) {
        host.work(work);
    }

    final long load(int address) {
        work++;
        return memory.loadPlain(address);
    }

    final void store(int address, long value) {
        work++;
        memory.storePlain(address, value);
    }
}
