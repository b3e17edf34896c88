package io.tricolour.cli.internal.run;

import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.dashboards.internal.measure.Durations;
import io.tricolour.dashboards.internal.result.Interval;
import io.tricolour.dashboards.internal.result.RunResult;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Numbers and names for people, the same in every locale. */
final class Figures {
    private Figures() {}

    /** Such as "15,333,863". */
    static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    static String count(long number, String noun) {
        return count(number) + " " + noun + (number == 1 ? "" : "s");
    }

    static String seconds(double seconds) {
        return Durations.format(seconds * 1e6);
    }

    /** Rounded down, so that only a mutator that never paused has 100%. */
    static String percent(double share) {
        return BigDecimal.valueOf(share).movePointRight(2).setScale(1, RoundingMode.DOWN) + "%";
    }

    /** From the least to the greatest of the repeats. */
    static String range(RunResult run, ToDoubleFunction<RunResult.Repeat> micros) {
        DoubleSummaryStatistics all = run.repeats().stream().mapToDouble(micros).summaryStatistics();
        String least = Durations.format(all.getMin());
        String greatest = Durations.format(all.getMax());
        return least.equals(greatest) ? least : least + " to " + greatest;
    }

    /** Such as "24 MB" or "24 MB (1.5x)". */
    static String heap(RunResult run) {
        Double multiple = run.space().heapMultiple();
        return ByteSize.format(run.setup().heapBytes()) + (multiple == null ? "" : " (" + plain(multiple) + "x)");
    }

    static String plain(double number) {
        return BigDecimal.valueOf(number)
                .setScale(6, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    static String interval(@Nullable Interval interval, DoubleFunction<String> format) {
        return interval == null ? "" : format.apply(interval.low()) + " to " + format.apply(interval.high());
    }

    static String amount(double value, String unit) {
        return switch (unit) {
            case "seconds" -> seconds(value);
            case "micros" -> Durations.format(value);
            case "bytes" -> ByteSize.format((long) value);
            case "words" -> count(Math.round(value), "word");
            default -> plain(Math.round(10 * value) / 10.0);
        };
    }

    /** A heap dump's, such as "objects 1,200, longest chain 35". */
    static String shape(RunResult run) {
        return run.shape().entrySet().stream()
                .map(part -> {
                    String name = part.getKey().replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
                    return name.endsWith("bytes")
                            ? name.replace("bytes", "size ") + ByteSize.format(part.getValue())
                            : name + " " + count(part.getValue());
                })
                .collect(Collectors.joining(", "));
    }
}
