package io.tricolour.core.spi;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.Providers;
import io.tricolour.core.internal.machine.Spelling;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/**
 * A kind of collector, as {@link ServiceLoader} finds it: list the class in {@code
 * META-INF/services/io.tricolour.core.spi.CollectorType}. It has no state, and any thread may call it.
 */
public interface CollectorType {
    /** The name for {@code --collector}. */
    String name();

    /** One line for {@code list collectors}. */
    String summary();

    /** What {@code -o} can set. */
    default List<Option> options() {
        return List.of();
    }

    /**
     * Further values of its options, by name, with which it is just as safe. {@code hunt} draws from these, beside the
     * defaults and both sizings. It varies a number or a size unasked, unless that option is named here.
     */
    default Map<String, List<String>> optionValues() {
        return Map.of();
    }

    /** The most mutators that it is safe with. Only {@code check} goes beyond, to show why not. */
    default int maxMutators() {
        return Integer.MAX_VALUE;
    }

    /**
     * Lays a collector out, without accessing memory. It is called more than once for a heap, first only to learn how
     * much it reserves, and must do the same each time.
     *
     * @throws BadInputException if the options or the size will not do
     */
    Collector create(Environment environment);

    /** A comfortable heap for a workload, and options to suit it. The user's own size and options take precedence. */
    default Sizing sizeForRun(Demand demand) {
        return new Sizing(Math.max(4 * demand.liveWords(), 1 << 20), Map.of());
    }

    /**
     * The smallest geometry in which the demand's objects fit all at once, whatever the schedule. Every word and step
     * saved here shrinks the checkers' search.
     */
    default Sizing sizeForCheck(Demand demand) {
        return new Sizing(2 * demand.objects() * demand.largestObjectWords(), Map.of());
    }

    /**
     * Wrong variants of this collector, which show that the checkers would notice such a mistake. {@code --fault} selects
     * one, and the self-tests and the JUnit kit require each to be caught.
     */
    default List<Fault> faults() {
        return List.of();
    }

    /**
     * Every collector that the thread's context class loader provides, by name. A plug-in takes the place of a built-in
     * collector of its name.
     */
    static List<CollectorType> all() {
        return Providers.collectors();
    }

    /**
     * The collector of this name.
     *
     * @throws BadInputException if there is none, or more than one
     */
    static CollectorType named(String name) {
        return Spelling.choose("collector", name, all(), CollectorType::name);
    }
}
