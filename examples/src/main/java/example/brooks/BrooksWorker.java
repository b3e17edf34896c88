package example.brooks;

import io.tricolour.core.parts.Handshake;
import io.tricolour.core.parts.Round;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Roots;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;

/** The cycle, a step at a time. Its phase is the code of the current request. */
final class BrooksWorker implements Worker {
    // The place is read and rewritten, by way of the to-space word and the forwarding pointer.
    private static final int WORK_OF_AN_UPDATE = 4;

    private final Semispaces spaces;
    private final Memory memory;
    private final Handshake handshake;
    private final Roots roots;
    private final Host host;
    private final Round round;
    private int scanning;
    private int nextField;

    // Of the current step only, so no part of the saved state.
    private long work;

    BrooksWorker(BrooksCollector collector, Host host) {
        this.spaces = collector.spaces;
        this.memory = spaces.memory;
        this.handshake = collector.handshake;
        this.roots = collector.roots;
        this.host = host;
        this.round = new Round(handshake, host);
    }

    @Override
    public Step step(int budget) {
        work = 0;
        long request = handshake.request();
        if (Handshake.isStop(request) && !round.isComplete()) {
            return Step.WAITING;
        }
        switch (Handshake.code(request)) {
            case BrooksCollector.IDLE -> {
                host.cycleStarted();
                round.tryStop(request, BrooksCollector.FLIP);
            }
            case BrooksCollector.FLIP -> {
                spaces.flip();
                updateRoots();
                host.work(work);
                handshake.post(BrooksCollector.COPY);
            }
            case BrooksCollector.COPY -> {
                // A mutator may be about to push another grey copy. The stop waits for that.
                if (scan(budget)) {
                    round.tryStop(request, BrooksCollector.FINISH);
                }
                host.work(work);
            }
            default -> {
                updateRoots();
                scan(Long.MAX_VALUE);
                spaces.freeFromSpace();
                host.work(work);
                host.cycleEnded();
                handshake.post(BrooksCollector.IDLE);
                return Step.CYCLE_DONE;
            }
        }
        return Step.WORKED;
    }

    private void updateRoots() {
        for (int global = 0; global < roots.globals(); global++) {
            update(roots.global(global));
        }
        for (int mutator = 0; mutator < roots.mutators(); mutator++) {
            if (handshake.isAttached(mutator)) {
                for (int slot = 0; slot < roots.slots(); slot++) {
                    update(roots.slot(mutator, slot));
                }
            }
        }
    }

    /** Updates fields of grey copies, and says whether it ran out of them before it ran out of budget. */
    private boolean scan(long budget) {
        while (work < budget) {
            scanning = scanning != 0 ? scanning : spaces.popGrey();
            if (scanning == 0) {
                return true;
            }
            update(Header.field(scanning, nextField++));
            if (nextField == Header.fields(Header.shape(memory, scanning))) {
                spaces.blacken(scanning);
                scanning = 0;
                nextField = 0;
            }
        }
        return false;
    }

    /** If the compare-and-set fails, a mutator has stored a new address there. */
    private void update(int place) {
        int old = (int) memory.loadAcquire(place);
        int copy = spaces.evacuate(old, host);
        if (copy != old) {
            memory.compareAndSet(place, old, copy);
        }
        work += WORK_OF_AN_UPDATE;
    }

    @Override
    public void keepState(SavedState state) {
        round.keepState(state);
        scanning = state.keep(scanning);
        nextField = state.keep(nextField);
    }
}
