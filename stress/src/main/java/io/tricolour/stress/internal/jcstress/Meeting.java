package io.tricolour.stress.internal.jcstress;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Starts the two actors of one sample together, and then holds each back for a random moment. jcstress lines its threads
 * up only once in many samples, and these actors are long enough to drift apart at once.
 */
public final class Meeting {
    // The other thread may not be running at all; it catches up later, since it then never has to wait.
    private static final int LONGEST_WAIT = 500;
    private static final int DOUBLINGS_OF_A_DELAY = 6;

    private final AtomicInteger arrived = new AtomicInteger();
    private boolean met;

    public void arrive() {
        if (arrived.incrementAndGet() == 1) {
            for (int spin = 0; spin < LONGEST_WAIT && !met; spin++) {
                Thread.onSpinWait();
                met = arrived.get() == 2;
            }
        }
        delay(DOUBLINGS_OF_A_DELAY);
    }

    /** Spins a random number of times, each of so many powers of two being as likely as the next. */
    public static void delay(int doublings) {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        for (int spin = random.nextInt(1 << random.nextInt(doublings)); spin > 0; spin--) {
            Thread.onSpinWait();
        }
    }

    /** For the arbiter: whether the actors did run at the same time. */
    boolean tookPlace() {
        return met;
    }
}
