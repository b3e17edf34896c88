package io.tricolour.baselines.internal.space;

import io.tricolour.core.parts.StopTheWorldCollector;
import io.tricolour.core.spi.Host;

/** Puts large objects in a space of their own while that has room, and all others in the usual one. */
public class TwoSpaceMutator extends BufferedMutator {
    private final Space largeSpace;
    private final int largeWords;

    public TwoSpaceMutator(
            StopTheWorldCollector collector,
            int id,
            Host host,
            Space space,
            int bufferWords,
            Space largeSpace,
            int largeWords) {
        super(collector, id, host, space, bufferWords);
        this.largeSpace = largeSpace;
        this.largeWords = largeWords;
    }

    @Override
    public final boolean allocate(int into, int fields, int dataWords) {
        int words = 1 + fields + dataWords;
        return place(words < largeWords ? claim(words) : claimLargeSlowPath(words), into, fields, dataWords);
    }

    private int claimLargeSlowPath(int words) {
        long span = largeSpace.take(words, words, host);
        return span == Span.NONE ? claim(words) : zeroed(span);
    }

    @Override
    protected final boolean hasRoom(int words) {
        return super.hasRoom(words) || (words >= largeWords && largeSpace.hasRoom(words));
    }
}
