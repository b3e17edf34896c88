package io.tricolour.explorer.internal.scenario;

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
        List<Option> own = collector.options();
        List<String> names = own.stream().map(Option::name).toList();
        List<Option> models = model.options();
        long shared =
                models.stream().filter(option -> names.contains(option.name())).count();
        return names.contains(key)
                && (2 * shared > models.size()
                        || models.stream().anyMatch(option -> option.name().equals(key) && own.contains(option)));
    }
}
