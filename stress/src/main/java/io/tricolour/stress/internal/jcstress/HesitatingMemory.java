package io.tricolour.stress.internal.jcstress;

import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Memory;
import java.util.concurrent.ThreadLocalRandom;

/** Spins for a random moment before some writes, to widen the windows inside a step. It adds no fence. */
final class HesitatingMemory extends ForwardingMemory {
    private static final int WRITES_FOR_A_HESITATION = 6;
    private static final int DOUBLINGS_OF_A_HESITATION = 9;

    private boolean hesitating;

    HesitatingMemory(Memory target) {
        super(target);
    }

    /** For when no actor moves. */
    void setHesitating(boolean hesitating) {
        this.hesitating = hesitating;
    }

    @Override
    protected void beforeAccess(int address, int count, boolean write) {
        if (write && hesitating && ThreadLocalRandom.current().nextInt(WRITES_FOR_A_HESITATION) == 0) {
            Meeting.delay(DOUBLINGS_OF_A_HESITATION);
        }
    }
}
