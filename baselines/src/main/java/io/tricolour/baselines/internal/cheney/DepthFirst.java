package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.space.Span;
import io.tricolour.baselines.internal.trace.CallStack;
import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/** Fenichel and Yochelson's order: each copy's fields are visited at once, by a call of its own. */
final class DepthFirst implements CopyOrder {
    private final Evacuator evacuator;
    private final Memory memory;
    private final CallStack calls;
    private long frames;

    DepthFirst(Evacuator evacuator, Memory memory, CallStack calls) {
        this.evacuator = evacuator;
        this.memory = memory;
        this.calls = calls;
    }

    @Override
    public void begin() {
        frames = 0;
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
                frames++;
                field = copy + 1;
                end = field + Header.fields(memory.loadPlain(copy));
            }
        }
    }

    @Override
    public void finish(Host host) {
        // Each call also reads its copy's header.
        host.work((CallStack.WORK_PER_CALL + 1) * frames);
    }
}
