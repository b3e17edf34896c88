package io.tricolour.stress.internal.jcstress;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Memory;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * One of the named jcstress tests.
 *
 * @param test the annotated class
 * @param collectors those that it makes sense for
 * @param broken what its twin gets wrong, with the first of the collectors or any other that has the fault
 */
public record Race(String name, Class<?> test, List<String> collectors, Breakage broken, Setup setup) {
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
