package io.tricolour.concurrent.internal.marksweep;

import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;

/** A mutator of {@link Sticky}. While its marking barrier is off, it makes young objects and dirties cards. */
final class StickyMutator extends MarkSweepMutator {
    private static final int DIRTYING_WORK = 3;

    private final Marks marks;
    private final Refinement refinement;
    private int dirtiedSinceWakeUp;

    StickyMutator(StickyCollector collector, int id, Host host) {
        super(collector, id, host);
        this.marks = collector.marks;
        this.refinement = collector.refinement;
    }

    @Override
    protected int newbornMark(Phase phase, int black) {
        return phase == Phase.DISARM ? Marks.YOUNG : black;
    }

    @Override
    public void store(int holder, int address, int value) {
        super.store(holder, address, value);
        afterWrite(holder, address, value);
    }

    @Override
    public boolean compareAndSet(int holder, int address, int expected, int value) {
        boolean written = super.compareAndSet(holder, address, expected, value);
        if (written) {
            afterWrite(holder, address, value);
        }
        return written;
    }

    @Override
    public void swap(int into, int holder, int address, int value) {
        super.swap(into, holder, address, value);
        afterWrite(holder, address, value);
    }

    /** No age changes between cycles, so these looks race with nothing. Globals are roots of every cycle. */
    private void afterWrite(int holder, int address, int value) {
        if (!armed && holder != 0 && value != 0 && !marks.isYoung(holder) && marks.isYoung(value)) {
            dirtySlowPath(address);
        }
    }

    private void dirtySlowPath(int address) {
        host.count(collector.slowPaths, 1);
        if (refinement.cards.dirty(address)) {
            host.note("dirties card {}", refinement.cards.cardOf(address));
            host.work(DIRTYING_WORK);
            if (++dirtiedSinceWakeUp == refinement.cardsPerWakeUp) {
                dirtiedSinceWakeUp = 0;
                refinement.refiner.wake(host);
            }
        }
    }

    @Override
    public void keepState(SavedState state) {
        super.keepState(state);
        dirtiedSinceWakeUp = state.keep(dirtiedSinceWakeUp);
    }
}
