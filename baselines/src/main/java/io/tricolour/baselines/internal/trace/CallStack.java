package io.tricolour.baselines.internal.trace;

import io.tricolour.baselines.internal.space.Span;
import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;

/**
 * The frames of a recursive traversal, each the {@link Span} of the fields that its call has yet to visit. They are in
 * {@link Memory} and not on the JVM's stack, so the limit is the same on every thread and every JVM.
 */
public final class CallStack {
    public static final Option DEPTH =
            new Option("depth", "100000", "the most calls that a recursive traversal may nest");

    /** A frame is written, read and cleared. */
    public static final int WORK_PER_CALL = 3;

    private final Memory memory;
    private final int limit;
    private final int firstFrame;
    private final String owner;
    private final String alternative;

    /** The owner and the alternative are option settings, for the message. */
    public CallStack(Environment environment, int depth, String owner, String alternative) {
        this.memory = environment.memory();
        this.limit = Math.min(depth, environment.heapWords());
        this.firstFrame = environment.reserve("call stack", limit);
        this.owner = owner;
        this.alternative = alternative;
    }

    public static int depth(Options options) {
        return options.integer(DEPTH.name(), 1, 1 << 28);
    }

    /** Saves the caller's place in frame number {@code depth}. */
    public void call(int depth, int nextField, int endOfFields) {
        if (depth == limit) {
            throw new BadInputException("the structure is too deep for " + owner + ": it needs more than " + limit
                    + " nested calls. Raise -o depth, or use -o " + alternative);
        }
        memory.storePlain(firstFrame + depth, Span.of(nextField, endOfFields - nextField));
    }

    public long returnTo(int depth) {
        long frame = memory.loadPlain(firstFrame + depth);
        memory.storePlain(firstFrame + depth, 0);
        return frame;
    }
}
