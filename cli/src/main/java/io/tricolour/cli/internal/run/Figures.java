package io.tricolour.cli.internal.run;

import io.tricolour.dashboards.internal.measure.Durations;
import io.tricolour.dashboards.internal.result.RunResult;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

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
}
