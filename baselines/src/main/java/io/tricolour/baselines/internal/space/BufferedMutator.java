package io.tricolour.baselines.internal.space;

import io.tricolour.core.parts.StopTheWorldCollector;
import io.tricolour.core.parts.StopTheWorldMutator;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;

/** Allocates by bumping through a private buffer, which is zeroed in one go while it fits the cache. */
public class BufferedMutator extends StopTheWorldMutator {
    protected static final int NO_CELL = 0;

    private static final int MOST_WASTE_DIVISOR = 16;

    private final Space space;
    private final int bufferWords;
    private int cursor;
    private int limit;

    /** With {@code bufferWords} 0, each object is a request of its own to the space. */
    public BufferedMutator(StopTheWorldCollector collector, int id, Host host, Space space, int bufferWords) {
        super(collector, id, host);
        this.space = space;
        this.bufferWords = bufferWords;
    }

    @Override
    public boolean allocate(int into, int fields, int dataWords) {
        return place(claim(1 + fields + dataWords), into, fields, dataWords);
    }

    /** Makes an object of zeroed words, unless there were none. */
    protected final boolean place(int object, int into, int fields, int dataWords) {
        if (object == NO_CELL) {
            return false;
        }
        memory.storePlain(object, Header.of(fields, dataWords));
        memory.storePlain(into, object);
        return true;
    }

    /** The first of so many zeroed words, or {@link #NO_CELL}. */
    protected final int claim(int words) {
        int cell = cursor;
        if (words > limit - cell) {
            return claimSlowPath(words);
        }
        cursor = cell + words;
        return cell;
    }

    /** Zeroes what a space has handed out, and returns its start or {@link #NO_CELL}. */
    protected final int zeroed(long span) {
        if (span == Span.BUSY) {
            foundAllocatorBusy();
            return NO_CELL;
        }
        if (span != Span.NONE) {
            memory.fill(Span.start(span), Span.words(span), 0);
        }
        return Span.start(span);
    }

    private int claimSlowPath(int words) {
        if (!returnBuffer() && limit - cursor > bufferWords / MOST_WASTE_DIVISOR) {
            return zeroed(space.take(words, words, host));
        }
        abandonBuffer();
        // A whole number of such objects, so that a run of one size leaves no crumbs between buffers.
        long span = space.take(words, Math.max(words, bufferWords - bufferWords % words), host);
        int cell = zeroed(span);
        if (cell != NO_CELL && Span.words(span) > words) {
            cursor = cell + words;
            limit = Span.end(span);
        }
        return cell;
    }

    /** A lone mutator in a bump space always can, so it wastes nothing and its objects lie in order. */
    private boolean returnBuffer() {
        if (cursor < limit && !space.giveBack(cursor, limit)) {
            return false;
        }
        cursor = 0;
        limit = 0;
        return true;
    }

    private void abandonBuffer() {
        if (cursor < limit) {
            Gap.leave(memory, cursor, limit - cursor);
        }
        cursor = 0;
        limit = 0;
    }

    @Override
    protected final void onLeave() {
        if (!returnBuffer()) {
            abandonBuffer();
        }
    }

    @Override
    protected boolean hasRoom(int words) {
        return space.hasRoom(words);
    }

    @Override
    public final void keepState(SavedState state) {
        super.keepState(state);
        cursor = state.keep(cursor);
        limit = state.keep(limit);
    }
}
