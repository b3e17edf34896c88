package io.tricolour.stress.internal.soak;

import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Memory;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * Now and then holds a thread up just before an access, which turns a window of nanoseconds into one that the others
 * can get through. Each thread draws its stalls from the seed and its own name.
 */
public final class StallingMemory extends ForwardingMemory {
    // Most races lie between a read and the write that depends on it.
    private static final int WEIGHT_OF_A_WRITE = 4;
    private static final int LONGEST_SPIN_NANOS = 20_000;
    private static final int LONGEST_NAP_NANOS = 300_000;

    // One for each heap, since it goes with the heap's seed.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Dice> dice;

    public StallingMemory(Memory target, long seed, int accessesBetweenStalls) {
        super(target);
        this.dice = ThreadLocal.withInitial(
                () -> new Dice(31 * seed + Thread.currentThread().getName().hashCode(), accessesBetweenStalls));
    }

    @Override
    protected void beforeAccess(int address, int count, boolean write) {
        dice.get().spend(write ? WEIGHT_OF_A_WRITE : 1);
    }

    private static final class Dice {
        private final SplittableRandom random;
        private final int mean;
        private int untilStall;

        Dice(long seed, int mean) {
            this.random = new SplittableRandom(seed);
            this.mean = mean;
            this.untilStall = random.nextInt(2 * mean);
        }

        void spend(int weight) {
            untilStall -= weight;
            if (untilStall < 0) {
                untilStall = random.nextInt(2 * mean);
                stall();
            }
        }

        private void stall() {
            if (random.nextInt(4) == 0) {
                LockSupport.parkNanos(1 + random.nextInt(LONGEST_NAP_NANOS));
                return;
            }
            long end = System.nanoTime() + random.nextInt(LONGEST_SPIN_NANOS);
            while (System.nanoTime() - end < 0) {
                Thread.onSpinWait();
            }
        }
    }
}
