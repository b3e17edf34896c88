package example.brooks;

import io.tricolour.core.PauseKind;
import io.tricolour.core.parts.HandshakeMutator;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Step;

/** The barriers. Any holder or value may be an old address, so every operation goes through the forwarding pointer. */
class BrooksMutator extends HandshakeMutator {
    private final Semispaces spaces;
    private final Host host;

    BrooksMutator(BrooksCollector collector, int id, Host host) {
        super(collector.spaces.memory, collector.handshake, id);
        this.spaces = collector.spaces;
        this.host = host;
    }

    /** The same word of the holder's current copy. A global's holder is 0, and stays so. */
    int toRead(int holder, int address) {
        return address - holder + spaces.current(holder);
    }

    /** The same word in to-space. A write to the old copy could be missed by a thread that is copying it. */
    int toWrite(int holder, int address) {
        return address - holder + spaces.evacuate(holder, host);
    }

    @Override
    public boolean sameObject(int first, int second) {
        // Equal addresses come first: the object may move between the two reads of its pointer.
        return first == second || spaces.current(first) == spaces.current(second);
    }

    @Override
    public void load(int into, int holder, int address) {
        super.load(into, holder, toRead(holder, address));
    }

    @Override
    public void store(int holder, int address, int value) {
        memory.storeRelease(toWrite(holder, address), spaces.evacuate(value, host));
    }

    @Override
    public void swap(int into, int holder, int address, int value) {
        super.swap(into, holder, toWrite(holder, address), spaces.evacuate(value, host));
    }

    @Override
    public boolean compareAndSet(int holder, int address, int expected, int value) {
        int place = toWrite(holder, address);
        int copy = spaces.evacuate(value, host);
        // The worker may replace an old address with the new one, and that is no reason to fail.
        while (true) {
            int found = (int) memory.loadVolatile(place);
            if (!sameObject(found, expected)) {
                return false;
            }
            if (memory.compareAndSet(place, found, copy)) {
                return true;
            }
        }
    }

    @Override
    public void copy(int toHolder, int to, int fromHolder, int from, int count) {
        for (int i = 0; i < count; i++) {
            store(toHolder, to + i, (int) memory.loadAcquire(toRead(fromHolder, from + i)));
        }
    }

    @Override
    public long readData(int holder, int address) {
        return memory.loadAcquire(toRead(holder, address));
    }

    @Override
    public void writeData(int holder, int address, long value) {
        memory.storeRelease(toWrite(holder, address), value);
    }

    @Override
    public boolean allocate(int into, int fields, int dataWords) {
        int object = spaces.allocate(fields, dataWords, host);
        if (object != 0) {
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
    protected void onStopped() {
        host.blame(PauseKind.FLIP);
    }

    @Override
    protected void onRequest(int code) {}

    @Override
    protected void onLeave() {}
}
