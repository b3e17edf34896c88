package io.tricolour.concurrent.internal.coloured;

import io.tricolour.concurrent.parts.AllocationBuffer;
import io.tricolour.concurrent.parts.Regions;
import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;

/**
 * The worker's evacuation of the selected regions. It keeps one <em>spare</em> region from the mutators. That has room for
 * any other's objects, and the region that they leave is the next spare, so one is enough however full the heap is.
 */
final class Relocation implements Actor {
    private static final int WORK_TO_PASS = 5;

    private final Coloured heap;
    private final Regions regions;
    private final Host host;
    private final AllocationBuffer buffer;
    private int spare = Regions.NONE;
    private int region;
    /** How many words of that region are done. */
    private int done;

    Relocation(Coloured heap, Host host) {
        this.heap = heap;
        this.regions = heap.regions;
        this.host = host;
        this.buffer = new AllocationBuffer(regions, host);
    }

    /** For a stopped world. Where an object that a slot holds is to be. */
    int relocateRoot(int object, int side) {
        if (heap.forwarding.find(object) == 0) {
            int words = Header.words(heap.memory.loadPlain(object));
            if (makeRoom(words, side)) {
                host.work(Coloured.workToRelocate(words));
                return heap.relocate(object, words, buffer, side, host);
            }
            compact(regions.of(object), side);
        }
        return heap.forwarding.find(object);
    }

    /** For a stopped world. Gets a spare, if there is anything to evacuate: by compacting, if no region is free. */
    void secureSpare(int side) {
        if (heap.forwarding.isEmpty()) {
            return;
        }
        if (spare == Regions.NONE) {
            spare = regions.take(side);
        }
        while (spare == Regions.NONE && findRegion()) {
            compact(region, side);
        }
    }

    /** Evacuates for about {@code budget} words. False when nothing is left, and all that it held is handed back. */
    boolean advance(int side, int budget) {
        int work = 0;
        while (work < budget && findRegion()) {
            int object = heap.marks(side).next(regions.start(region) + done, regions.start(region + 1));
            if (object == 0) {
                done = 0;
                finish(region, side);
            } else {
                done = object + 1 - regions.start(region);
                work += move(object, side, false);
            }
            work += WORK_TO_PASS;
        }
        host.work(work);
        if (region < regions.count()) {
            return true;
        }
        region = 0;
        buffer.giveBack();
        if (spare != Regions.NONE) {
            regions.release(spare, 1);
            spare = Regions.NONE;
        }
        return false;
    }

    /** Moves on, if need be, to a region that is yet to be evacuated. */
    private boolean findRegion() {
        while (done == 0 && region < regions.count() && !heap.forwarding.isOpen(region)) {
            region++;
        }
        return region < regions.count();
    }

    /** Evacuates a region for as long as there is room elsewhere, and slides the rest down to its start. */
    private void compact(int source, int side) {
        int end = regions.start(source + 1);
        int object = heap.marks(side).next(regions.start(source), end);
        for (; object != 0; object = heap.marks(side).next(object + 1, end)) {
            host.work(WORK_TO_PASS + move(object, side, true));
        }
        buffer.discardRest();
        finish(source, side);
    }

    /** Returns the work done. */
    private int move(int object, int side, boolean maySlide) {
        int work = 0;
        int copy = heap.forwarding.find(object);
        if (copy == 0) {
            int words = Header.words(heap.memory.loadPlain(object));
            if (!makeRoom(words, side) && maySlide) {
                host.note("compacts region {} in place", regions.of(object));
                buffer.adopt(regions.of(object));
            }
            copy = heap.relocate(object, words, buffer, side, host);
            work = Coloured.workToRelocate(words);
        }
        if (copy != object) {
            heap.marks(side).remove(object);
        }
        return work;
    }

    private boolean makeRoom(int words, int side) {
        if (!buffer.fits(words) && spare != Regions.NONE) {
            buffer.adopt(spare);
            spare = Regions.NONE;
        }
        return buffer.makeRoom(words, side);
    }

    private void finish(int source, int side) {
        heap.forwarding.close(source);
        if (heap.marks(side).next(regions.start(source), regions.start(source + 1)) != 0) {
            return;
        }
        if (spare == Regions.NONE) {
            spare = source;
            heap.memory.discard(regions.start(source), regions.words());
        } else {
            regions.release(source, 1);
        }
    }

    @Override
    public void keepState(SavedState state) {
        buffer.keepState(state);
        spare = state.keep(spare);
        region = state.keep(region);
        done = state.keep(done);
    }
}
