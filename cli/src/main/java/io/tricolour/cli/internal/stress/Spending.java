package io.tricolour.cli.internal.stress;

import io.tricolour.cli.internal.common.DurationArgument;
import io.tricolour.core.BadInputException;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Engine;
import io.tricolour.stress.internal.runner.Budget;
import io.tricolour.stress.internal.runner.StressTest;
import io.tricolour.stress.internal.runner.Target;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments of {@code stress} that say how hard to try. */
final class Spending {
    private static final Duration OF_A_SOAK = Duration.ofSeconds(3);
    // It ends at the first violation.
    private static final Duration OF_A_SOAK_WITH_A_FAULT = Duration.ofSeconds(10);
    private static final double GREATEST_EFFORT = 1000;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            order = 10,
            description = "How long to soak, such as 90s, 10m or 2h, shared among the soak tests. Default: 3s each.")
    private @Nullable String duration;

    @Option(
            names = "--effort",
            paramLabel = "FACTOR",
            order = 11,
            description = "Multiplies the work of each Lincheck and jcstress test. Default: 1.")
    private double effort = Effort.USUAL.scale();

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 12,
            description = "Chooses the starting points of races, the random programs and the first soak. Default: 1.")
    private long seed = Effort.USUAL.seed();

    void validate() {
        if (!(effort > 0 && effort <= GREATEST_EFFORT)) {
            throw new BadInputException("--effort must be above 0 and at most 1000, not " + effort);
        }
        if (duration != null) {
            DurationArgument.parse(duration);
        }
    }

    boolean hasDuration() {
        return duration != null;
    }

    /** For a test of this target, when the duration is shared among the soaks in {@code all}. */
    Budget budget(Target target, List<StressTest> all) {
        long soaks = all.stream().filter(test -> test.engine() == Engine.SOAK).count();
        Duration usual = target.fault() == null ? OF_A_SOAK : OF_A_SOAK_WITH_A_FAULT;
        return new Budget(
                new Effort(seed, effort),
                duration == null ? usual : DurationArgument.parse(duration).dividedBy(Math.max(1, soaks)));
    }
}
