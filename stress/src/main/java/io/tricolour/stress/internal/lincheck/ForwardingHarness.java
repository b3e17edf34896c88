package io.tricolour.stress.internal.lincheck;

import io.tricolour.concurrent.internal.baker.BakerParts;
import io.tricolour.concurrent.internal.baker.Forwarding;
import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;
import io.tricolour.stress.internal.results.Problem;

/**
 * Threads forward one object and heal the one field that refers to it, while another may overwrite that field. All must
 * get one whole copy, and the store must win. Public for Lincheck's generated callers.
 */
public final class ForwardingHarness extends Harness {
    private static final int FIELD = 1;
    private static final int OBJECT = 2;
    private static final int OBJECT_WORDS = 2;
    private static final int OTHER_OBJECT = OBJECT + OBJECT_WORDS;
    private static final int FIRST_ROOM = OTHER_OBJECT + OBJECT_WORDS;
    private static final long VALUE = 7;

    static final int WORDS = FIRST_ROOM + 2 * OBJECT_WORDS;

    private final Memory memory = new ArrayMemory(WORDS);
    private final Forwarding forwarding = subject(BakerParts.class).forwarding(memory);
    private int survivor;
    private boolean stored;

    public ForwardingHarness() {
        memory.storePlain(FIELD, OBJECT);
        memory.storePlain(OBJECT, Header.of(0, 1));
        memory.storePlain(OBJECT + 1, VALUE);
    }

    public int forwardAndHeal(int thread) {
        long header = memory.loadAcquire(OBJECT);
        int copy = Header.isForwarded(header)
                ? Header.forwardee(header)
                : forwarding.forward(OBJECT, header, FIRST_ROOM + thread * OBJECT_WORDS);
        forwarding.heal(FIELD, OBJECT, copy);
        noteCopy(copy, memory.loadAcquire(copy + 1));
        return copy;
    }

    public void overwrite() {
        memory.storeRelease(FIELD, OTHER_OBJECT);
        noteStore();
    }

    @Unseen
    private void noteCopy(int copy, long value) {
        if (survivor != 0 && survivor != copy) {
            note(new Problem(Invariant.ONE_COPY, "the copies @" + survivor + " and @" + copy + " are both in use", ""));
        } else if (value != VALUE) {
            note(new Problem(Invariant.FORBIDDEN_OUTCOME, "the copy @" + copy + " was used before it was whole", ""));
        }
        survivor = copy;
    }

    @Unseen
    private void noteStore() {
        stored = true;
    }

    @Override
    void judge() {
        long expected = stored ? OTHER_OBJECT : survivor;
        if (memory.loadPlain(FIELD) != expected) {
            throw new ViolationException(
                    Invariant.FORBIDDEN_OUTCOME,
                    "the field ends up with @" + memory.loadPlain(FIELD) + ", not with @" + expected);
        }
    }
}
