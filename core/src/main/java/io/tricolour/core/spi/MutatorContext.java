package io.tricolour.core.spi;

/**
 * A collector's side of one mutator: its allocator, its barriers and its answers. The defaults have no barrier and no
 * handshake. Each method is one step, called by the mutator's thread alone, and none waits: one that cannot go on says so.
 *
 * <p>Arguments are checked already. {@code into} is the address of a root slot, {@code address} that of a field or a
 * global, {@code holder} the object with that field (0 for a global), and {@code value} a reference or 0.
 */
public abstract class MutatorContext implements Actor {
    /** The heap's memory. */
    protected final Memory memory;

    /** What the polled word holds while there is nothing to answer. A subclass that changes it must save it. */
    protected long seen;

    private final int polledWord;

    /** For a collector that asks nothing of its mutators. They poll the null word, which stays 0. */
    protected MutatorContext(Memory memory) {
        this(memory, 0);
    }

    /** For a collector that asks for an {@link #answer} by changing {@code polledWord}. */
    protected MutatorContext(Memory memory, int polledWord) {
        this.memory = memory;
        this.polledWord = polledWord;
    }

    /** The heap's memory. */
    public final Memory memory() {
        return memory;
    }

    /** Attaches or unparks, coming up in the current phase. On false the thread must wait, and calls this again. */
    public boolean enter() {
        return true;
    }

    /** Parks or, with its slots null already, detaches. The collector must then manage without this thread. */
    public void leave(boolean detach) {}

    /**
     * Whether there is something to {@link #answer}. Asked before every operation, where an override costs a class check.
     * A plain load will do: a stale answer only puts the request off, and the driver keeps it from being hoisted.
     */
    public boolean isRequested() {
        return memory.loadPlain(polledWord) != seen;
    }

    /**
     * Answers the collector, between two operations; harmless when there is nothing to answer. On false the thread must
     * wait, and calls nothing but this until it returns true.
     */
    public boolean answer() {
        return true;
    }

    /** Makes a zeroed object and puts it in the slot, or returns false if there is no room now. */
    public abstract boolean allocate(int into, int fields, int dataWords);

    /**
     * Like {@link #allocate}, for an object so big that zeroing it in one step would hold up the other threads. The
     * driver then calls {@link #clear} for each slice in order, and answers between them. Override both or neither. Until
     * the last slice nobody may follow its fields, so make it an object of data words alone.
     */
    public boolean allocateUncleared(int into, int fields, int dataWords) {
        return allocate(into, fields, dataWords);
    }

    /**
     * Zeroes {@code count} words of the object that {@link #allocateUncleared} put in the slot, from word {@code first}
     * behind its header. With the last of them it gets its {@code fields}.
     */
    public void clear(int into, int fields, int first, int count) {}

    /**
     * Does something towards room for {@code words}, after {@link #allocate} failed. The driver then calls {@link
     * #answer} until it returns true, and tries the allocation again or gives it up. So a mutator that leads a
     * collection takes the lead here, and goes on with it in {@code answer}.
     */
    public abstract Step reclaim(int words);

    /**
     * Whether the allocation that has failed since the last {@link #reclaim} may be given up. False says that it only
     * lost a race, for the allocator or for what a collection freed. It reads no memory.
     */
    public boolean isOutOfRoom() {
        return true;
    }

    /** Writes a root slot. */
    public void setRoot(int into, int value) {
        memory.storePlain(into, value);
    }

    /** Loads a reference into a root slot. */
    public void load(int into, int holder, int address) {
        setRoot(into, (int) memory.loadAcquire(address));
    }

    /** Stores a reference. */
    public void store(int holder, int address, int value) {
        memory.storeRelease(address, value);
    }

    /** Stores a reference if the place refers to the object {@code expected}, and says whether it did. */
    public boolean compareAndSet(int holder, int address, int expected, int value) {
        return memory.compareAndSet(address, expected, value);
    }

    /** Stores a reference and puts the old one in a root slot. */
    public void swap(int into, int holder, int address, int value) {
        setRoot(into, (int) memory.getAndSet(address, value));
    }

    /** Copies a bounded number of fields, lowest first, each by a load and then a {@link #store}. */
    public void copy(int toHolder, int to, int fromHolder, int from, int count) {
        for (int i = 0; i < count; i++) {
            store(toHolder, to + i, (int) memory.loadAcquire(from + i));
        }
    }

    /**
     * Makes a {@link Header#WEAK} reference to {@code target}, which may be 0, and puts it in the slot; or returns false
     * if there is no room now. Called only if the collector {@linkplain Collector#supportsWeakReferences supports them}.
     */
    public boolean allocateWeak(int into, int target) {
        throw new UnsupportedOperationException("the collector supports weak references, but cannot allocate one");
    }

    /** Loads the target of a weak reference into a root slot, or null if it is cleared. */
    public void loadWeak(int into, int weak) {
        setRoot(into, (int) memory.loadAcquire(Header.target(weak)));
    }

    /**
     * Whether two references from root slots name one object, or are both null. A collector that lets a mutator hold an
     * object's old address beside its new one looks through the forwarding here.
     */
    public boolean sameObject(int first, int second) {
        return first == second;
    }

    /** Reads a data word. Override this or {@link #writeData}, and both are called for each word of a bulk access too. */
    public long readData(int holder, int address) {
        return memory.loadAcquire(address);
    }

    /** Writes a data word. */
    public void writeData(int holder, int address, long value) {
        memory.storeRelease(address, value);
    }
}
