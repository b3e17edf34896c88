package io.tricolour.cli.internal.report;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Waits for another process, which has no way to say when it is ready. */
final class Eventually {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final Duration INTERVAL = Duration.ofMillis(100);

    private Eventually() {}

    /** Returns once the assertions hold, or throws their last failure. */
    static void holds(Runnable assertions) {
        long start = System.nanoTime();
        while (true) {
            try {
                assertions.run();
                return;
            } catch (AssertionError notYet) {
                if (System.nanoTime() - start > PATIENCE.toNanos()) {
                    throw notYet;
                }
                LockSupport.parkNanos(INTERVAL.toNanos());
            }
        }
    }
}
