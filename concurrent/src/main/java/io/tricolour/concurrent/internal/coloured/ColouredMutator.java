package io.tricolour.concurrent.internal.coloured;

import io.tricolour.concurrent.parts.AllocationBuffer;
import io.tricolour.concurrent.parts.WeakSet;
import io.tricolour.core.PauseKind;
import io.tricolour.core.parts.HandshakeMutator;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;

/** A mutator under {@link Coloured}. Lock-free, but obstruction-free where it allocates several regions in a row. */
class ColouredMutator extends HandshakeMutator {
    private static final int NO_PLACE = 0;
    private static final int WORK_OF_A_SLOW_PATH = 6;
    // Timing a smaller copy would cost about as much as the copy.
    private static final int MOST_UNTIMED_WORDS = 256;

    private final Coloured heap;
    private final Host host;
    private final AllocationBuffer buffer;
    private final Tracer tracer;
    private final WeakSet.Sweeper weakSweeper;
    private int code;
    /** It changes only while the world is stopped, so each thread can keep its own copy. */
    long good;

    ColouredMutator(Coloured heap, int id, Host host) {
        super(heap.memory, heap.handshake, id);
        this.heap = heap;
        this.host = host;
        this.buffer = new AllocationBuffer(heap.regions, host);
        this.tracer = new Tracer(heap);
        this.weakSweeper = heap.discovered.newSweeper(weak -> heap.sweepWeak(weak, side()));
    }

    @Override
    public void load(int into, int holder, int address) {
        setRoot(into, read(address));
    }

    @Override
    public void store(int holder, int address, int value) {
        memory.storeRelease(address, Coloured.pointer(value, good));
    }

    /** After the load the word is good, whoever writes it, so equal objects are equal words. */
    @Override
    public boolean compareAndSet(int holder, int address, int expected, int value) {
        read(address);
        return memory.compareAndSet(address, Coloured.pointer(expected, good), Coloured.pointer(value, good));
    }

    @Override
    public void swap(int into, int holder, int address, int value) {
        setRoot(into, barrier(NO_PLACE, memory.getAndSet(address, Coloured.pointer(value, good))));
    }

    /** The target may have been scanned already, or be newborn, so a bad word must not be copied as it is. */
    @Override
    public void copy(int toHolder, int to, int fromHolder, int from, int count) {
        for (int i = 0; i < count; i++) {
            store(toHolder, to + i, read(from + i));
        }
    }

    @Override
    public void loadWeak(int into, int weak) {
        long word = memory.loadAcquire(Header.target(weak));
        boolean givenUp = Phase.of(code) == Phase.CLEAR
                && Coloured.isBad(word, good)
                && !heap.marks(side()).contains(heap.remap(word));
        setRoot(into, givenUp ? 0 : barrier(Header.target(weak), word));
    }

    private int read(int place) {
        return barrier(place, memory.loadAcquire(place));
    }

    private int barrier(int place, long word) {
        return Coloured.isBad(word, good) ? barrierSlowPath(place, word) : (int) word;
    }

    private int barrierSlowPath(int place, long word) {
        int object = heap.remap(word);
        if (object == 0) {
            object = relocate((int) word);
        } else if (Phase.of(code) == Phase.MARK) {
            heap.shade(object, side());
        }
        if (place != NO_PLACE) {
            heap.heal(place, word, object | good);
        }
        host.count(heap.slowPaths, 1);
        host.work(WORK_OF_A_SLOW_PATH);
        return object;
    }

    private int relocate(int object) {
        int words = Header.words(memory.loadPlain(object));
        boolean timed = words > MOST_UNTIMED_WORDS;
        if (timed) {
            host.beginBarrierPause();
        }
        int copy = heap.relocate(object, words, buffer, side(), host);
        host.work(Coloured.workToRelocate(words <= heap.regions.words() ? words : 0));
        if (timed) {
            host.endPause();
        }
        return copy;
    }

    @Override
    public boolean allocate(int into, int fields, int dataWords) {
        int object = make(Header.of(fields, dataWords), 1 + fields + dataWords);
        if (object != 0) {
            memory.fill(object + 1, fields + dataWords, 0);
            setRoot(into, object);
        }
        return object != 0;
    }

    @Override
    public boolean allocateWeak(int into, int target) {
        int weak = make(Header.WEAK, Header.words(Header.WEAK));
        if (weak != 0) {
            memory.storePlain(Header.target(weak), Coloured.pointer(target, good));
            setRoot(into, weak);
        }
        return weak != 0;
    }

    @Override
    public boolean allocateUncleared(int into, int fields, int dataWords) {
        int object = make(Header.of(0, fields + dataWords), 1 + fields + dataWords);
        if (object != 0) {
            setRoot(into, object);
        }
        return object != 0;
    }

    @Override
    public void clear(int into, int fields, int first, int count) {
        int object = (int) memory.loadPlain(into);
        memory.fill(Header.field(object, first), count, 0);
        if (memory.loadPlain(object) == Header.of(0, first + count)) {
            memory.storeRelease(object, Header.of(fields, first + count - fields));
        }
    }

    private int make(long header, int words) {
        int object = buffer.fits(words) ? buffer.bump(words) : refillSlowPath(words);
        if (object != 0) {
            memory.storePlain(object, header);
            heap.marks(side()).add(object);
        }
        return object;
    }

    private int refillSlowPath(int words) {
        assist(heap.regions.pacer().beforeRefill(host));
        return buffer.take(words, side());
    }

    @Override
    public Step reclaim(int words) {
        host.requestCycle();
        return assist(heap.regions.pacer().assistBudget()) ? Step.WORKED : Step.WAITING;
    }

    /** Does a slice of marking or clearing, if there is any. Neither can end meanwhile. */
    private boolean assist(int budget) {
        boolean marks = Phase.of(code) == Phase.MARK;
        if (budget == 0
                || (marks ? heap.grey.isEmpty() : Phase.of(code) != Phase.CLEAR || !heap.discovered.hasUnswept())) {
            return false;
        }
        host.beginPause(PauseKind.ASSIST);
        int work = marks ? tracer.trace(side(), budget) : weakSweeper.sweepSome(budget);
        host.work(heap.regions.pacer().traced(work));
        host.endPause();
        return true;
    }

    private int side() {
        return Phase.side(code);
    }

    @Override
    protected void onRequest(int requested) {
        code = requested;
        good = heap.goodColour(requested);
    }

    @Override
    protected void onStopped() {
        host.blame(PauseKind.FLIP);
    }

    @Override
    protected void onLeave() {
        buffer.giveBack();
        // Coming back sets these afresh.
        code = 0;
        good = 0;
    }

    @Override
    public void keepState(SavedState state) {
        super.keepState(state);
        buffer.keepState(state);
        code = state.keep(code);
        good = state.keep(good);
    }
}
