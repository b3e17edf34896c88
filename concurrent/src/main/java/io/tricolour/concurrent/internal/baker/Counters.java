package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.HeapStatistics;
import io.tricolour.core.spi.Environment;

/** The numbers of the collector's counters, for {@link io.tricolour.core.spi.Host#count}. */
record Counters(int barrierSlowPaths, int wordsCopied, int lostCopies, int largeSlices, int confirmRounds) {
    static Counters of(Environment environment) {
        return new Counters(
                environment.counter(HeapStatistics.BARRIER_SLOW_PATHS),
                environment.counter(HeapStatistics.WORDS_COPIED),
                environment.counter("lost-copies"),
                environment.counter("large-slices"),
                environment.counter("confirm-rounds"));
    }
}
