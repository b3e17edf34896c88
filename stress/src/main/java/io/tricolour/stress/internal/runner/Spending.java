package io.tricolour.stress.internal.runner;

import io.tricolour.core.BadInputException;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Engine;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How hard a run of {@code stress} tries.
 *
 * @param duration what its soak tests share, or null for the usual time each
 */
public record Spending(Effort effort, @Nullable Duration duration) {
    private static final Duration OF_A_SOAK = Duration.ofSeconds(3);
    // It ends at the first violation.
    private static final Duration OF_A_SOAK_WITH_A_FAULT = Duration.ofSeconds(10);
    private static final double GREATEST_EFFORT = 1000;

    public Spending {
        if (!(effort.scale() > 0 && effort.scale() <= GREATEST_EFFORT)) {
            throw new BadInputException("--effort must be above 0 and at most 1000, not " + effort.scale());
        }
    }

    /** For a test of this target, when the duration is shared among the soaks in {@code all}. */
    public Budget budget(Target target, List<StressTest> all) {
        long soaks = all.stream().filter(test -> test.engine() == Engine.SOAK).count();
        Duration usual = target.fault() == null ? OF_A_SOAK : OF_A_SOAK_WITH_A_FAULT;
        return new Budget(effort, duration == null ? usual : duration.dividedBy(Math.max(1, soaks)));
    }

    /** For each test of a fault's trial. */
    public Budget budget(Target fault) {
        return budget(fault, Catalogue.of(List.of(fault)));
    }
}
