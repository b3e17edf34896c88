package io.tricolour.explorer.internal.search;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * When a search shares out its work, and among how many threads. The threads have no bearing on the result.
 *
 * @param afterStates the states that it visits alone
 * @param pause how many rounds' visits it makes alone after a round that lacked too much knowledge to be worth it
 * @param threads how many threads to use at the moment, its own included
 */
record Sharing(long afterStates, int pause, IntSupplier threads) {
    /** The searches that are under way in this JVM. */
    static final AtomicInteger SEARCHES = new AtomicInteger();

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** A large search takes the cores that no other search has. */
    static final Sharing USUAL = new Sharing(100_000, 2, () -> Math.max(1, 1 + CORES - SEARCHES.get()));

    /** The numbers below {@code count}, which the JVM's common pool helps to go through if there are several threads. */
    static IntStream range(int count, int threads) {
        return threads > 1 ? IntStream.range(0, count).parallel() : IntStream.range(0, count);
    }
}
