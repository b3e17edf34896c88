package io.tricolour.concurrent.internal.baker;

import io.tricolour.concurrent.parts.ClearingGate;
import io.tricolour.core.parts.IndexSet;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;

/**
 * The grey objects that no actor holds, and the evidence that there are no others. Lock-free; any thread.
 *
 * <p>An entry is an address, so the set cannot overflow. In a semispace it begins a run of adjacent copies, the last of
 * which has {@link #LAST} in its header. In a large object it is the next field to scan.
 *
 * <p>A mutator holds grey objects only within an operation, and {@linkplain #report reports} before it ends any in
 * which it copied, marked or tried to take something. The conductor collects the reports, finds the set empty, and
 * handshakes. Each operation that was under way has then ended; if none reported, nothing was grey when the set was
 * seen empty, and no mutator can reach from-space again. Looking at the set again would not do: a mutator that has
 * answered may have taken what a slower one added.
 */
final class GreyWork {
    static final long LAST = 1;
    static final int NONE = IndexSet.NONE;

    private final Memory memory;
    private final IndexSet entries;
    private final int base;
    private final int reportsWord;
    private final ClearingGate gate;

    GreyWork(Environment environment) {
        this.memory = environment.memory();
        this.base = environment.heapBase();
        this.entries = new IndexSet(environment, "grey", environment.heapWords());
        this.reportsWord = environment.reserve("reports", 1);
        this.gate = new ClearingGate(memory, reportsWord);
    }

    /** Adds the adjacent copies from {@code first} to {@code last}, which the caller holds. */
    void addRun(int first, int last) {
        memory.storePlain(last, Header.shape(memory, last) | LAST);
        add(first);
    }

    void add(int address) {
        entries.add(address - base);
    }

    /** Removes and returns an entry, or {@link #NONE} if this attempt fails. */
    int tryTake() {
        int index = entries.tryTake();
        return index == NONE ? NONE : base + index;
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Tells the conductor of work, and of the weight of the copies that it made. */
    void report(int copiedWeight) {
        if (copiedWeight == 0) {
            memory.setBits(reportsWord, 1);
        } else {
            memory.getAndAdd(reportsWord, (long) copiedWeight << 1);
        }
    }

    /** Forgets the reports so far, and returns the weight in them. */
    int collectReports() {
        return (int) (gate.open() >>> 1);
    }

    /** On the word of the reports, so it closes only if there are none. */
    ClearingGate gate() {
        return gate;
    }
}
