package io.tricolour.stress.internal.explorer;

import io.tricolour.core.spi.Demand;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A scenario as the explorer sees it. Thread {@code i} is mutator {@code i}; the first and last blocks are mutator 0.
 *
 * @param setup runs first, alone; may have no statements
 * @param threads run beside each other and the collector
 * @param last runs when the threads and the cycles have ended; may have no statements
 * @param cycles how many cycles run beside the threads, not counting those that a full heap asks for
 * @param forbidden whether an outcome, keyed {@code block.local}, is a violation
 */
public record Program(
        Demand demand,
        int slots,
        int globals,
        Block setup,
        List<Block> threads,
        Block last,
        int cycles,
        Predicate<Map<String, Long>> forbidden) {
    public Program {
        threads = List.copyOf(threads);
    }
}
