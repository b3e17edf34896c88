package io.tricolour.stress.workload;

import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/**
 * A kind of workload, as {@link ServiceLoader} finds it: list the class in {@code
 * META-INF/services/io.tricolour.stress.workload.WorkloadType}. It has no state, and any thread may call it.
 */
public interface WorkloadType {
    /** The name for {@code run} and {@code compare}. */
    String name();

    /** One line for {@code list workloads}. */
    String summary();

    /** What {@code -p} can set. */
    default List<Option> parameters() {
        return List.of();
    }

    /**
     * The workload for these settings. With one mutator, they must fix all that it does.
     *
     * @throws io.tricolour.core.BadInputException if a parameter or the number of mutators will not do
     */
    Workload create(Options parameters, int mutators, long seed);

    /** Every workload that the thread's context class loader provides, by name. */
    static List<WorkloadType> all() {
        return ServiceLoader.load(WorkloadType.class).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparing(WorkloadType::name))
                .toList();
    }
}
