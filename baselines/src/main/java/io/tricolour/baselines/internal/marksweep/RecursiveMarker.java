package io.tricolour.baselines.internal.marksweep;

import io.tricolour.baselines.internal.space.Span;
import io.tricolour.baselines.internal.trace.CallStack;
import io.tricolour.baselines.internal.trace.Marker;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;

/** Marks each child by a call of its own, so it needs a frame for every object on the longest path. */
final class RecursiveMarker extends Marker {
    private final CallStack calls;

    RecursiveMarker(Environment environment, int depth) {
        super(environment);
        this.calls = new CallStack(environment, depth, "marker=recursive", "marker=stack");
    }

    @Override
    protected long markBelow(int start) {
        long tally = 0;
        int depth = 0;
        int field = start + 1;
        int end = endOfFields(start);
        while (field < end || depth > 0) {
            if (field == end) {
                long frame = calls.returnTo(--depth);
                field = Span.start(frame);
                end = Span.end(frame);
                continue;
            }
            int child = (int) memory.loadPlain(field++);
            long header = tryMark(child);
            tally += tallyOf(child, header);
            if (header != ALREADY_MARKED) {
                tally += CallStack.WORK_PER_CALL;
                calls.call(depth++, field, end);
                field = child + 1;
                end = field + Header.fields(header);
            }
        }
        return tally;
    }
}
