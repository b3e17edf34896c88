package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.trace.Evacuator;

/** Cheney's order: the copies between a scan pointer and the free pointer are the queue. */
final class BreadthFirst implements CopyOrder {
    private final Evacuator evacuator;
    private int scan;

    BreadthFirst(Evacuator evacuator) {
        this.evacuator = evacuator;
    }

    @Override
    public void begin() {
        scan = evacuator.free();
    }

    @Override
    public void visit(int address) {
        evacuator.visit(address);
    }

    @Override
    public void drain() {
        int object = scan;
        while (object < evacuator.free()) {
            object = evacuator.scan(object);
        }
        scan = object;
    }
}
