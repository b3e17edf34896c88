package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.trace.Evacuator;

/** Cheney's order: the copies between a scan pointer and the free pointer are the queue. */
final class BreadthFirst extends CopyOrder {
    private int scan;

    BreadthFirst(Evacuator evacuator) {
        super(evacuator);
    }

    @Override
    public void begin() {
        super.begin();
        scan = toSpace;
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
