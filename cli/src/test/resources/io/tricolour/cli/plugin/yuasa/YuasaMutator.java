package example.yuasa;

import io.tricolour.concurrent.parts.BlockAllocator;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.PauseKind;
import io.tricolour.core.parts.HandshakeMutator;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;

/** The deletion barrier, and allocation. It never assists: a mutator that outruns the collector stalls. */
class YuasaMutator extends HandshakeMutator {
    private final Yuasa yuasa;
    private final Host host;
    private final BlockAllocator allocator;
    private int code;

    YuasaMutator(Yuasa yuasa, int id, Host host) {
        super(yuasa.memory, yuasa.handshake, id);
        this.yuasa = yuasa;
        this.host = host;
        this.allocator = new BlockAllocator(yuasa.space);
    }

    /** If two threads race here, both shade the snapshot's reference before either destroys it. */
    private void shadeOld(int address) {
        if (code >= Yuasa.ROOTS) {
            yuasa.marks.shade((int) memory.loadAcquire(address), code & 1);
        }
    }

    @Override
    public void store(int holder, int address, int value) {
        shadeOld(address);
        super.store(holder, address, value);
    }

    @Override
    public boolean compareAndSet(int holder, int address, int expected, int value) {
        shadeOld(address);
        return super.compareAndSet(holder, address, expected, value);
    }

    @Override
    public void swap(int into, int holder, int address, int value) {
        shadeOld(address);
        super.swap(into, holder, address, value);
    }

    @Override
    public boolean allocate(int into, int fields, int dataWords) {
        int object = allocator.allocate(1 + fields + dataWords);
        if (object == 0) {
            yuasa.space.pacer().beforeRefill(host);
            object = allocator.refill(1 + fields + dataWords);
        }
        if (object != 0) {
            memory.storePlain(object, Header.of(fields, dataWords) | (code & 1));
            setRoot(into, object);
        }
        return object != 0;
    }

    @Override
    public Step reclaim(int words) {
        host.requestCycle();
        return Step.WAITING;
    }

    @Override
    protected void onRequest(int request) {
        code = request;
        allocator.changeSide(code >= Yuasa.ROOTS ? Marks.opposite(code & 1) : code & 1);
    }

    @Override
    protected void onLeave() {
        allocator.giveBack();
    }

    @Override
    protected void onStopped() {
        host.blame(PauseKind.FLIP);
    }

    @Override
    public void keepState(SavedState state) {
        super.keepState(state);
        allocator.keepState(state);
        code = state.keep(code);
    }
}
