package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.PauseKind;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.parts.HandshakeMutator;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;

/** A mutator under {@code baker}. Between cycles its barrier is one comparison of a private field. */
final class BakerMutator extends HandshakeMutator {
    private final Evacuator evacuator;
    private final ReadBarrier barrier;
    private final Pacer pacer;
    private final Allocator allocator;
    private final Host host;
    private final WeakReferences weakReferences;

    BakerMutator(Baker baker, int id, Host host) {
        super(baker.memory, baker.handshake, id);
        this.evacuator = new Evacuator(baker, id, host);
        this.barrier = baker.parts.readBarrier(baker.memory, evacuator);
        this.pacer = new Pacer(baker, evacuator, host);
        this.allocator = new Allocator(baker, id, pacer, host);
        this.host = host;
        this.weakReferences = baker.weakReferences;
    }

    @Override
    protected void onRequest(int code) {
        int toSpace = Phase.toSpace(code);
        allocator.setToSpace(toSpace);
        pacer.setConfirming(Phase.of(code) == Phase.CONFIRM);
        if (Phase.of(code) == Phase.IDLE) {
            leaveCycle();
        } else {
            evacuator.setFromSpace(BlockTable.otherSpace(toSpace));
        }
    }

    @Override
    protected void onLeave() {
        allocator.leave();
        pacer.setConfirming(false);
        leaveCycle();
    }

    @Override
    protected void onStopped() {
        host.blame(PauseKind.FLIP);
    }

    /** The last mutator to stop makes the flip itself, and so waits for nobody. */
    @Override
    protected boolean tryEndStop(long request) {
        return Phase.of(Handshake.code(request)) == Phase.MUTATORS_FLIP && pacer.tryFlip(request);
    }

    private void leaveCycle() {
        evacuator.setFromSpace(0);
        pacer.forgiveDebt();
    }

    @Override
    public boolean allocate(int into, int fields, int dataWords) {
        return allocator.allocate(into, fields, dataWords);
    }

    @Override
    public boolean allocateWeak(int into, int target) {
        weakReferences.gate.noteWeakReference();
        boolean made = allocate(into, 0, WeakList.WORDS - 1);
        if (made) {
            weakReferences.make((int) memory.loadPlain(into), target);
        }
        return made;
    }

    @Override
    public void loadWeak(int into, int weak) {
        if (evacuator.isActive()) {
            setRoot(into, barrier.loadWeak(Header.target(weak), Phase.of(Handshake.code(seen)) == Phase.CONFIRM));
            evacuator.leaveBarrier();
        } else {
            super.loadWeak(into, weak);
        }
    }

    @Override
    public boolean allocateUncleared(int into, int fields, int dataWords) {
        return allocator.allocateUncleared(into, fields, dataWords);
    }

    /** Only this thread's slot leads to the object, so none but a flip can look at its header meanwhile. */
    @Override
    public void clear(int into, int fields, int first, int count) {
        int object = (int) memory.loadPlain(into);
        memory.fill(Header.field(object, first), count, 0);
        long shape = Header.shape(memory, object);
        if (Header.fields(shape) != fields && first + count == Header.dataWords(shape)) {
            memory.storePlain(object, Header.of(fields, first + count - fields));
        }
    }

    @Override
    public Step reclaim(int words) {
        return pacer.reclaim();
    }

    @Override
    public void load(int into, int holder, int address) {
        if (evacuator.isActive()) {
            loadSlowPath(into, address);
        } else {
            super.load(into, holder, address);
        }
    }

    private void loadSlowPath(int into, int address) {
        setRoot(into, barrier.load(address));
        evacuator.leaveBarrier();
    }

    @Override
    public boolean compareAndSet(int holder, int address, int expected, int value) {
        if (!evacuator.isActive()) {
            return super.compareAndSet(holder, address, expected, value);
        }
        boolean stored = barrier.compareAndSet(address, expected, value);
        evacuator.leaveBarrier();
        return stored;
    }

    @Override
    public void swap(int into, int holder, int address, int value) {
        if (evacuator.isActive()) {
            setRoot(into, barrier.swap(address, value));
            evacuator.leaveBarrier();
        } else {
            super.swap(into, holder, address, value);
        }
    }

    @Override
    public void copy(int toHolder, int to, int fromHolder, int from, int count) {
        if (evacuator.isActive()) {
            for (int i = 0; i < count; i++) {
                barrier.copy(to + i, from + i);
            }
            evacuator.leaveBarrier();
        } else {
            super.copy(toHolder, to, fromHolder, from, count);
        }
    }

    @Override
    public void keepState(SavedState state) {
        super.keepState(state);
        evacuator.keepState(state);
        pacer.keepState(state);
        allocator.keepState(state);
    }
}
