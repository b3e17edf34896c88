package io.tricolour.cli.internal.stress;

import io.tricolour.core.BadInputException;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Engine;
import io.tricolour.stress.internal.runner.Budget;
import io.tricolour.stress.internal.runner.StressTest;
import io.tricolour.stress.internal.runner.Target;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments of {@code stress} that say how hard to try. */
final class Spending {
    private static final Duration OF_A_SOAK = Duration.ofSeconds(3);
    // It ends at the first violation.
    private static final Duration OF_A_SOAK_WITH_A_FAULT = Duration.ofSeconds(10);
    private static final double GREATEST_EFFORT = 1000;
    private static final Pattern TIME = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,6})?) ?(ms|s|m|min|h|)");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "", 1000L, "s", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L);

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
            parse(duration);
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
                duration == null ? usual : parse(duration).dividedBy(Math.max(1, soaks)));
    }

    static Duration parse(String text) {
        Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
        long millis = time.matches()
                ? new BigDecimal(time.group(1))
                        .multiply(BigDecimal.valueOf(Objects.requireNonNull(MILLIS.get(time.group(2)))))
                        .longValue()
                : 0;
        if (millis == 0) {
            throw new BadInputException(
                    "--duration must be a time above zero, such as 90s, 10m or 2h, not '" + text + "'");
        }
        return Duration.ofMillis(millis);
    }
}
