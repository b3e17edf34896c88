package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.storage.Writes;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Random walks that meet most of the results that accesses can have, long before a systematic search would. Merged nodes that
 * are chosen afterwards seldom come apart. What the walks find wrong is left for the search to find.
 */
final class WarmUpWalks implements Expander.Sink {
    private static final int STEPS = 30_000;
    private static final int STEPS_OF_A_WALK = 1500;
    private static final long SEED = 1978;

    private final SplittableRandom random = new SplittableRandom(SEED);
    private int successors;
    private Writes writes = Writes.NONE;
    private long control;

    private WarmUpWalks() {}

    static void of(Expander expander) {
        WarmUpWalks survey = new WarmUpWalks();
        for (int steps = 0; steps < STEPS; ) {
            steps += survey.walk(expander);
        }
    }

    private int walk(Expander expander) {
        successors = 0;
        expander.start(this);
        int steps = 0;
        while (successors > 0 && steps++ < STEPS_OF_A_WALK) {
            successors = 0;
            expander.loadMemory(expander.memories.after(writes));
            expander.loadControl(control);
            if (expander.expand(this) != null) {
                break;
            }
        }
        return steps;
    }

    /** Keeps each successor with the same chance. */
    @Override
    public void accept(Writes nextWrites, long nextControl, List<Move> moves) {
        if (random.nextInt(++successors) == 0) {
            writes = nextWrites;
            control = nextControl;
        }
    }
}
