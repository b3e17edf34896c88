package io.tricolour.concurrent.internal.dijkstra;

import io.tricolour.concurrent.parts.BlockAllocator;
import io.tricolour.concurrent.parts.Marker;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.PauseKind;
import io.tricolour.core.parts.HandshakeMutator;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;

/** A mutator under {@link Dijkstra}: its barrier, its allocation and its answers. Lock-free. */
public class DijkstraMutator extends HandshakeMutator {
    private final Dijkstra collector;
    private final int id;
    private final Host host;
    private final BlockAllocator allocator;
    private final Marker marker;
    private int answered;
    private boolean armed;
    private int newbornMark;

    public DijkstraMutator(Dijkstra collector, int id, Host host) {
        super(collector.memory, collector.handshake, id);
        this.collector = collector;
        this.id = id;
        this.host = host;
        this.allocator = new BlockAllocator(collector.space);
        this.marker = new Marker(collector.marks);
    }

    /**
     * The barrier, before every kind of store. It prevents the one hiding move: putting a white object into a black one
     * and then cutting the other paths to it. No fence is needed, as the order against a scan does not matter.
     */
    protected void shade(int target) {
        if (armed && collector.marks.shade(target, Phase.black(answered))) {
            host.count(collector.slowPaths, 1);
        }
    }

    @Override
    public void store(int holder, int address, int value) {
        shade(value);
        super.store(holder, address, value);
    }

    @Override
    public boolean compareAndSet(int holder, int address, int expected, int value) {
        shade(value);
        return super.compareAndSet(holder, address, expected, value);
    }

    @Override
    public void swap(int into, int holder, int address, int value) {
        shade(value);
        super.swap(into, holder, address, value);
    }

    @Override
    public boolean allocate(int into, int fields, int dataWords) {
        int words = 1 + fields + dataWords;
        int object = allocator.allocate(words);
        if (object == 0 && (object = refillSlowPath(words)) == 0) {
            return false;
        }
        memory.storePlain(object, Header.of(fields, dataWords) | newbornMark);
        // A release, since a collector that saw this thread parked may still be reading its roots.
        memory.storeRelease(into, object);
        return true;
    }

    private int refillSlowPath(int words) {
        int budget = collector.space.pacer().beforeRefill(host);
        if (budget > 0) {
            assist(budget);
        }
        return allocator.refill(words);
    }

    @Override
    public Step reclaim(int words) {
        host.requestCycle();
        return assist(collector.space.pacer().assistBudget()) ? Step.WORKED : Step.WAITING;
    }

    /** Does a slice of marking or sweeping, if there is any. The phase cannot pass meanwhile: that needs our answer. */
    private boolean assist(int budget) {
        Phase phase = Phase.of(answered);
        int black = Phase.black(answered);
        boolean canMark = phase.isMarking() && collector.marks.hasGrey();
        if (!canMark && !(phase == Phase.DISARM && collector.isSweeping() && collector.space.hasUnswept(black))) {
            return false;
        }
        host.beginPause(PauseKind.ASSIST);
        host.work(canMark ? marker.assist(black, budget) : collector.space.sweep(black, budget));
        host.endPause();
        return true;
    }

    @Override
    protected void onRequest(int code) {
        Phase phase = Phase.of(code);
        int black = Phase.black(code);
        answered = code;
        armed = phase != Phase.DISARM;
        newbornMark = newbornMark(phase, black);
        allocator.changeSide(armed ? Marks.opposite(black) : black);
        host.work(collector.shadeRoots(phase, id, black));
    }

    /** White until this thread's roots are shaded; black from then until the marks next swap meanings. */
    protected int newbornMark(Phase phase, int black) {
        return phase == Phase.ARM ? Marks.opposite(black) : black;
    }

    @Override
    protected void onLeave() {
        allocator.giveBack();
        // Coming back sets all of these afresh.
        allocator.changeSide(0);
        answered = 0;
        armed = false;
        newbornMark = 0;
    }

    @Override
    public void keepState(SavedState state) {
        super.keepState(state);
        allocator.keepState(state);
        answered = state.keep(answered);
        armed = state.keep(armed);
        newbornMark = state.keep(newbornMark);
    }
}
