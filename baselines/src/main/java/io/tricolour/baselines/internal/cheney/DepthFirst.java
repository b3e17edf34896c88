package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.space.Span;
import io.tricolour.baselines.internal.trace.CallStack;
import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.core.spi.Header;

/** Fenichel and Yochelson's order: each copy's fields are visited at once, by a call of its own. */
final class DepthFirst extends CopyOrder {
    private final CallStack calls;

    DepthFirst(Evacuator evacuator, CallStack calls) {
        super(evacuator);
        this.calls = calls;
    }

    @Override
    public void visit(int address) {
        int depth = 0;
        int field = address;
        int end = address + 1;
        while (field < end || depth > 0) {
            if (field == end) {
                long frame = calls.returnTo(--depth);
                field = Span.start(frame);
                end = Span.end(frame);
                continue;
            }
            int copy = evacuator.visit(field++);
            if (copy != Evacuator.NOTHING_COPIED) {
                calls.call(depth++, field, end);
                work += CallStack.WORK_PER_CALL;
                field = copy + 1;
                end = field + Header.fields(load(copy));
            }
        }
    }
}
