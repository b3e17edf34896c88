package io.tricolour.baselines.internal.trace;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;

/** Marks with an explicit stack of objects. */
public final class StackMarker extends Marker {
    private final MarkStack stack;

    public StackMarker(Environment environment) {
        super(environment);
        this.stack = new MarkStack(environment);
    }

    @Override
    protected long markBelow(int start) {
        long tally = 0;
        for (int object = start; object != MarkStack.EMPTY; object = stack.pop()) {
            int end = endOfFields(object);
            for (int field = object + 1; field < end; field++) {
                int child = (int) memory.loadPlain(field);
                long header = tryMark(child);
                tally += tallyOf(child, header);
                if (Header.fields(header) > 0) {
                    stack.push(child);
                    tally += MarkStack.WORK_PER_ENTRY + 1;
                }
            }
        }
        return tally;
    }
}
