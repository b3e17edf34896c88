package io.tricolour.explorer.internal.scenario;

import io.tricolour.core.internal.machine.Providers;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Option;
import java.util.List;

/**
 * Whom an {@code option like} line is for. A collector declares no kinship, so it is told from its options: one that
 * is built of another's parts, or began as a copy of it, declares the same.
 */
final class Likeness {
    private Likeness() {}

    /** A name alone proves little, as {@code block} and {@code slice} mean one thing to dijkstra and one to baker. */
    static boolean sharesOption(CollectorType collector, CollectorType model, String key) {
        return collector.options().stream()
                .filter(option -> option.name().equals(key))
                .anyMatch(option -> model.options().contains(option) || isNearest(collector, model));
    }

    /** Whether it has most of the model's options by name, and no more of any other built-in collector's. */
    private static boolean isNearest(CollectorType collector, CollectorType model) {
        long shared = sharedNames(collector, model);
        return 2 * shared > model.options().size()
                && Providers.collectors().stream()
                        .filter(Providers::isBuiltIn)
                        .allMatch(rival -> sharedNames(collector, rival) <= shared);
    }

    private static long sharedNames(CollectorType collector, CollectorType other) {
        List<String> names = collector.options().stream().map(Option::name).toList();
        return other.options().stream()
                .map(Option::name)
                .filter(names::contains)
                .count();
    }
}
