package io.tricolour.cli.internal.suite;

import io.tricolour.core.BadInputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin: the options of the commands that sample. */
public final class Sampling {
    private static final Pattern TIME = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,6})?) ?(ms|s|m|min|h|)");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "", 1000L, "s", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L);

    @Option(names = "--seed", paramLabel = "N", order = 10, description = "Chooses what is sampled. Default: 1.")
    public long seed = 1;

    public @Nullable Duration duration;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            order = 11,
            description =
                    "The time that the hunts or the soaks share, such as 90s, 10m or 2h. Default: 10s a hunt, 3s a soak.")
    void setDuration(String text) {
        duration = parse(text);
    }

    public static Duration parse(String text) {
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
