package io.tricolour.core.internal.verify;

import io.tricolour.core.Invariant;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.ForwardingMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Header;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@link Verifier}'s verdict after each step of a run, for less, if it is told of every write.
 *
 * <p>A verdict depends on the <em>places</em> that were followed, roots and fields, and on the words that were
 * <em>consulted</em>: headers, and all that the inspector read. While none of the latter changes, what was sound stays
 * sound, and only the new references need following. That may leave objects among the reached that no longer are, so a
 * finding counts only once a whole check has confirmed it.
 */
public final class IncrementalVerifier {
    private static final int MOST_WRITES = 64;
    // The size of what is reached steers a hunt's programs, so it must not drift far from the truth.
    private static final int REACHED_OVER_DRIFT = 8;
    private static final int SMALLEST_DRIFT = 16;

    private final long[] words;
    private final Machine machine;
    private final Verifier verifier;
    /** The whole check since which each word was consulted. The count wraps, which can only cause a spare check. */
    private final byte[] consultedIn;

    private final long[] consultedBits;
    private final int[] written = new int[MOST_WRITES];
    private byte wholeChecks;
    private int writes;
    private boolean needsWholeCheck = true;
    private long mostReachedWords;

    public IncrementalVerifier(HeapSpec spec, long[] words, Set<Invariant> invariants) {
        this.words = words;
        this.consultedIn = new byte[words.length];
        this.consultedBits = new long[words.length];
        this.machine = Machine.on(spec, new Consulted());
        this.verifier = new Verifier(machine, new ArrayMemory(words), invariants);
    }

    /** For questions to its inspector. */
    public Machine machine() {
        return machine;
    }

    /** For what was reached, and for a last whole check. */
    public Verifier verifier() {
        return verifier;
    }

    /** Call it while the word still has its old value. */
    public void beforeWrite(int address, long value) {
        if (needsWholeCheck) {
            return;
        }
        if ((consultedIn[address] == wholeChecks && (consultedBits[address] & (words[address] ^ value)) != 0)
                || writes == MOST_WRITES
                || (words[address] != 0 && isFieldOrGlobal(address))) {
            needsWholeCheck = true;
        } else {
            written[writes++] = address;
        }
    }

    public void beforeFill(int from, int count) {
        for (int address = from; address < from + count && !needsWholeCheck; address++) {
            if (consultedIn[address] == wholeChecks || isRoot(address) || holderOf(address) != 0) {
                needsWholeCheck = true;
            }
        }
    }

    /** What {@link Verifier#check} would find. */
    public @Nullable Finding check() {
        if (!needsWholeCheck && followsWrites()) {
            return null;
        }
        needsWholeCheck = true;
        writes = 0;
        wholeChecks++;
        Finding finding = verifier.check();
        needsWholeCheck = finding != null;
        mostReachedWords =
                verifier.reachedWords() + Math.max(SMALLEST_DRIFT, verifier.reachedWords() / REACHED_OVER_DRIFT);
        return finding;
    }

    private boolean followsWrites() {
        try {
            while (writes > 0) {
                int address = written[--writes];
                int holder = holderOf(address);
                if ((holder != 0 || isRoot(address)) && !verifier.staysSoundAt(address, holder)) {
                    return false;
                }
            }
        } catch (RuntimeException | AssertionError perhapsOfGarbage) {
            return false;
        }
        return verifier.reachedWords() <= mostReachedWords;
    }

    private boolean isRoot(int address) {
        return address < machine.layout().heapBase();
    }

    private boolean isFieldOrGlobal(int address) {
        return address < machine.layout().roots().firstSlot() || holderOf(address) != 0;
    }

    /** The reached object that has a field at this address, or 0. */
    private int holderOf(int address) {
        int mostFields = verifier.mostFields();
        int object = machine.layout().isInHeap(address) ? verifier.reached().lastBefore(address, mostFields) : 0;
        // A reference can pass for the header of an object with no fields, so one of those may lie within the holder.
        while (object != 0 && address - object <= mostFields) {
            int fields = Header.fields(words[object]);
            if (fields > 0) {
                return address - object <= fields ? object : 0;
            }
            object = verifier.reached().lastBefore(object, mostFields);
        }
        return 0;
    }

    /** Nobody moves during a check, so no load needs an order. */
    private final class Consulted extends ForwardingMemory {
        Consulted() {
            super(new ArrayMemory(words));
        }

        @Override
        protected void beforeAccess(int address, int count, boolean write) {
            if (write) {
                throw new IllegalStateException("the inspector wrote to word " + address + ", but may only read");
            }
        }

        @Override
        public long loadPlain(int address) {
            return loadBits(address, -1);
        }

        @Override
        public long loadBits(int address, long mask) {
            if (consultedIn[address] != wholeChecks) {
                consultedIn[address] = wholeChecks;
                consultedBits[address] = mask;
            } else if ((mask & ~consultedBits[address]) != 0) {
                consultedBits[address] |= mask;
            }
            return words[address] & mask;
        }

        @Override
        public long loadAcquire(int address) {
            return loadPlain(address);
        }

        @Override
        public long loadVolatile(int address) {
            return loadPlain(address);
        }
    }
}
