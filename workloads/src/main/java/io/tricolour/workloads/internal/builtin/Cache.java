package io.tricolour.workloads.internal.builtin;

import static io.tricolour.workloads.internal.builtin.SelfChecking.expect;
import static io.tricolour.workloads.internal.builtin.SelfChecking.fold;
import static io.tricolour.workloads.internal.builtin.SelfChecking.scramble;
import static io.tricolour.workloads.internal.builtin.SelfChecking.wrong;

import io.tricolour.core.Invariant;
import io.tricolour.core.Mutator;
import io.tricolour.core.ViolationException;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Demand;
import io.tricolour.stress.workload.WorkloadThread;

/**
 * The mutators share a table of weak references. An operation looks a key up, makes its entry anew if that has been
 * cleared, and holds it for a while. So the hit rate rises with the time for which the collector keeps garbage.
 *
 * <p>A key's place in the table holds a pair of weak references: to the entry, and to the payload that the entry refers
 * to. That lets each lookup check that they are cleared together.
 */
record Cache(int keys, int held, int lookups, int payloadWords, int mutators, long seed) implements SelfChecking {
    static final String HIT_RATE = "hit rate";

    private static final int TABLE = 0;
    private static final int HELD = 1;
    private static final int PAIR = 2;
    private static final int ENTRY = 3;
    private static final int PAYLOAD = 4;
    private static final int SCRATCH = 5;

    private static final int TO_ENTRY = 0;
    private static final int TO_PAYLOAD = 1;
    private static final int OBJECTS_OF_A_KEY = 5;

    /** Every entry counts as live, since lookups during a cycle may revive them all. */
    @Override
    public Demand demand() {
        long keyWords = 3L + 2L * WeakList.WORDS + 3 + 1 + payloadWords;
        long arrayWords = mutators * (2L + keys + 2L * held);
        return new Demand(
                2L * mutators + (OBJECTS_OF_A_KEY + 1) * operations(),
                arrayWords + Math.min(operations() * (keyWords + 1 + payloadWords), 1L << 50),
                arrayWords + (keys + mutators * (held + 2L)) * keyWords,
                1 + Math.max(Math.max(keys, 2 * held), Math.max(2, payloadWords)),
                mutators);
    }

    @Override
    public int slots() {
        return SCRATCH + 1;
    }

    @Override
    public int globals() {
        return 1;
    }

    @Override
    public long operations() {
        return (long) mutators * lookups;
    }

    @Override
    public boolean usesWeakReferences() {
        return true;
    }

    @Override
    public long runChecked(WorkloadThread thread) {
        Mutator mutator = thread.mutator();
        mutator.allocate(TABLE, keys, 0);
        mutator.compareAndSetGlobal(0, Mutator.NULL, TABLE);
        mutator.loadGlobal(TABLE, 0);
        mutator.allocate(HELD, 2 * held, 0);
        long stream = scramble(scramble(seed) + thread.index());
        Sequence words = new Sequence(payloadWords);
        long checksum = 0;
        long hits = 0;
        for (int number = 0; number < lookups; number++) {
            thread.beginOperation();
            int key = (int) Long.remainderUnsigned(scramble(stream + number), keys);
            if (lookUp(mutator, key)) {
                hits++;
            } else {
                fill(mutator, words, key);
            }
            checksum = fold(checksum, readBack(mutator, key, number));
            hold(mutator, number);
            // Or a cache that always hits would never be collected.
            mutator.allocate(SCRATCH, 0, payloadWords);
            thread.endOperation();
        }
        thread.reportRate(HIT_RATE, hits, lookups);
        return checksum;
    }

    private static boolean lookUp(Mutator mutator, int key) {
        mutator.load(PAIR, TABLE, key);
        if (mutator.isNull(PAIR)) {
            return false;
        }
        get(mutator, PAYLOAD, TO_PAYLOAD);
        get(mutator, ENTRY, TO_ENTRY);
        if (mutator.isNull(ENTRY)) {
            return false;
        }
        if (mutator.isNull(PAYLOAD)) {
            throw new ViolationException(
                    Invariant.CLEARED_AT_ONCE,
                    "the payload of key " + key + " was found gone, and then its entry, which leads to it, was not");
        }
        return true;
    }

    private static void get(Mutator mutator, int into, int half) {
        mutator.load(into, PAIR, half);
        if (!mutator.isWeak(into)) {
            throw wrong("a weak reference of the table has turned into something else");
        }
        mutator.loadWeak(into, into);
    }

    private void fill(Mutator mutator, Sequence words, int key) {
        mutator.allocate(PAYLOAD, 0, payloadWords);
        words.write(mutator, PAYLOAD, scramble(key));
        mutator.allocate(ENTRY, 1, 1);
        mutator.store(ENTRY, 0, PAYLOAD);
        mutator.writeData(ENTRY, 0, key);
        mutator.allocate(PAIR, 2, 0);
        mutator.allocateWeak(SCRATCH, ENTRY);
        mutator.store(PAIR, TO_ENTRY, SCRATCH);
        mutator.allocateWeak(SCRATCH, PAYLOAD);
        mutator.store(PAIR, TO_PAYLOAD, SCRATCH);
        mutator.store(TABLE, key, PAIR);
    }

    /** The result is the same for a hit and a miss, so the checksum does not depend on the collector. */
    private long readBack(Mutator mutator, int key, int number) {
        expect("the key of an entry", key, mutator.readData(ENTRY, 0));
        mutator.load(SCRATCH, ENTRY, 0);
        if (!mutator.same(SCRATCH, PAYLOAD)) {
            throw wrong("the entry of key " + key + " and its weak reference lead to different payloads");
        }
        int word = number % payloadWords;
        return expect("a word of a payload", scramble(key) + word, mutator.readData(PAYLOAD, word));
    }

    /** Takes the place of the entry held longest, whose weak reference must have lasted all that time. */
    private void hold(Mutator mutator, int number) {
        int place = 2 * (number % held);
        mutator.swap(ENTRY, HELD, place, ENTRY);
        mutator.swap(PAIR, HELD, place + 1, PAIR);
        if (number < held) {
            return;
        }
        get(mutator, SCRATCH, TO_ENTRY);
        if (mutator.isNull(SCRATCH)) {
            throw new ViolationException(
                    Invariant.NO_EARLY_CLEARING, "a weak reference was cleared while a mutator held its target");
        }
        if (!mutator.same(SCRATCH, ENTRY)) {
            throw wrong("a weak reference leads to another object than its target");
        }
    }
}
