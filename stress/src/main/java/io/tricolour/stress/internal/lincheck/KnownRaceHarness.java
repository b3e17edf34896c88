package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.spi.Memory;

/**
 * Two threads add one to a word, each by a load and a store. A switch between the two loses an update. There is one
 * way to add for each way in which our tests rely on Lincheck to switch. Public for Lincheck's generated callers.
 */
public final class KnownRaceHarness extends Harness {
    static final int WORDS = 1;

    private final Memory memory = new ArrayMemory(WORDS);
    private int counter;

    /** As the parts run: instrumented in full. */
    public void addInFullView() {
        memory.storeRelease(0, memory.loadAcquire(0) + 1);
    }

    /** As a scenario runs: out of Lincheck's sight, but for its switch points. */
    public void addOutOfSight() {
        add();
    }

    @Unseen
    private void add() {
        int before = counter;
        switchPoint("counter", 0, true);
        counter = before + 1;
    }

    @Override
    void judge() {
        if (memory.loadPlain(0) + counter != 2) {
            throw new ViolationException(Invariant.FORBIDDEN_OUTCOME, "an update was lost");
        }
    }
}
