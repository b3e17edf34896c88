package io.tricolour.stress.internal.jcstress;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Memory;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One of the named jcstress tests.
 *
 * @param test the annotated class
 * @param collectors those that it makes sense for
 * @param broken what its twin gets wrong, with the first of the collectors or any other that has the fault
 */
public record Race(String name, Class<?> test, List<String> collectors, Breakage broken, Setup setup) {
    /**
     * What is wrong with the broken twin.
     *
     * @param fault the collector's fault, or null if it is the memory that is broken
     */
    public record Breakage(String name, @Nullable String fault, UnaryOperator<Memory> memory) {
        public static Breakage fault(String fault) {
            return new Breakage(fault, fault, UnaryOperator.identity());
        }

        public static Breakage memory(String name, UnaryOperator<Memory> memory) {
            return new Breakage(name, null, memory);
        }
    }

    /** Prepares the samples of a race. */
    public interface Setup {
        Track lay(CollectorType collector, Map<String, String> options, UnaryOperator<Memory> memory, long seed);
    }

    /** What {@link Runs} has prepared or, when jcstress's own launcher runs the test, the first collector as it is. */
    public Track track() {
        return Track.current(
                test, () -> setup.lay(CollectorType.named(collectors.get(0)), Map.of(), UnaryOperator.identity(), 1));
    }
}
