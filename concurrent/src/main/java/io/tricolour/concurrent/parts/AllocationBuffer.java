package io.tricolour.concurrent.parts;

import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;

/**
 * One actor's bump allocation in {@link Regions}. It zeroes nothing, and belongs to that actor's state and thread.
 * Lock-free, but obstruction-free for an object larger than a region.
 */
public final class AllocationBuffer implements Actor {
    private final Regions regions;
    private final RunSearch runs;
    private int cursor;
    private int limit;

    /** For the actor that reports to {@code host}. */
    public AllocationBuffer(Regions regions, Host host) {
        this.regions = regions;
        this.runs = new RunSearch(regions.free::takeRun, regions.count(), Long.SIZE, host);
    }

    /** Whether {@link #bump} may be called for so many words. */
    public boolean fits(int words) {
        return words <= limit - cursor;
    }

    /** Takes words that {@linkplain #fits fit}, and returns the address of the first. */
    public int bump(int words) {
        int address = cursor;
        cursor += words;
        return address;
    }

    /** Takes words from the buffer or from regions, which it puts on this side. Returns 0 if there is no room. */
    public int take(int words, int side) {
        if (words <= regions.words()) {
            return makeRoom(words, side) ? bump(words) : 0;
        }
        int span = regions.spanOf(words);
        int first = regions.claim(runs.take(span), span, side);
        return first == Regions.NONE ? 0 : regions.start(first);
    }

    /** Moves on, if need be, to a region with room for so many words, and says whether there was one. */
    public boolean makeRoom(int words, int side) {
        while (!fits(words)) {
            int top = regions.takeOffer();
            int region = top != 0 ? regions.of(top) : regions.take(side);
            if (region == Regions.NONE) {
                return false;
            }
            adopt(region);
            cursor = Math.max(cursor, top);
        }
        return true;
    }

    /** Goes on at the start of a region that the caller owns. */
    public void adopt(int region) {
        cursor = regions.start(region);
        limit = cursor + regions.words();
    }

    /** Takes back the latest {@link #bump}, such as that for a copy which has lost its race. */
    public void undo(int words) {
        cursor -= words;
        regions.memory.discard(cursor, words);
    }

    /** Declares the words that are still to be handed out dead, after a region was adopted that was not empty. */
    public void discardRest() {
        regions.memory.discard(cursor, limit - cursor);
    }

    /** Hands the rest of its region to whichever buffer next needs room, if that is more than half. */
    public void giveBack() {
        if (limit - cursor == regions.words()) {
            regions.release(regions.of(cursor), 1);
        } else if (limit - cursor > regions.words() / 2) {
            regions.offer(cursor);
        }
        cursor = 0;
        limit = 0;
    }

    @Override
    public void keepState(SavedState state) {
        cursor = state.keep(cursor);
        limit = state.keep(limit);
        runs.keepState(state);
    }
}
