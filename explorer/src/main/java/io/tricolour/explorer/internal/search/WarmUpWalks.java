package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.storage.Writes;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Random walks that meet most of the results that accesses can have, long before a systematic search would. Merged nodes that
 * are chosen afterwards seldom come apart. What the walks find wrong is left for the search to find.
 */
final class WarmUpWalks implements StateSpace.Sink {
    private static final int STEPS = 30_000;
    private static final int STEPS_OF_A_WALK = 1500;
    private static final long SEED = 1978;

    private final SplittableRandom random = new SplittableRandom(SEED);
    private int successors;
    private Writes writes = Writes.NONE;
    private long control;

    private WarmUpWalks() {}

    static void of(StateSpace space) {
        WarmUpWalks survey = new WarmUpWalks();
        for (int steps = 0; steps < STEPS; ) {
            steps += survey.walk(space);
        }
    }

    private int walk(StateSpace space) {
        successors = 0;
        space.start(this);
        int steps = 0;
        while (successors > 0 && steps++ < STEPS_OF_A_WALK) {
            successors = 0;
            space.loadMemory(space.memories().after(writes));
            space.loadControl(control);
            if (space.expand(this) != null) {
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
