package io.tricolour.cli.internal.run;

import io.tricolour.dashboards.internal.measure.Durations;
import io.tricolour.dashboards.internal.result.Measurement;
import io.tricolour.dashboards.internal.result.RunResult;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Numbers and names for people, the same in every locale. */
final class Figures {
    private Figures() {}

    /** Such as "15,333,863". */
    static String count(long number) {
        StringBuilder digits = new StringBuilder(Long.toString(number));
        for (int at = digits.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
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

    static double median(List<Double> values) {
        List<Double> sorted = new ArrayList<>(values);
        Collections.sort(sorted);
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }

    /** From the least to the greatest of some microseconds. */
    static String range(List<Double> micros) {
        String least = Durations.format(Collections.min(micros));
        String greatest = Durations.format(Collections.max(micros));
        return least.equals(greatest) ? least : least + " to " + greatest;
    }

    static List<Double> ofRepeats(RunResult run, ToDoubleFunction<RunResult.Repeat> figure) {
        return run.repeats().stream().map(figure::applyAsDouble).toList();
    }

    /** The least utilisation in a window of this length, or a dash if the run was shorter. */
    static String utilisation(List<Measurement.Utilisation> curve, double windowMicros) {
        for (Measurement.Utilisation point : curve) {
            if (point.windowMicros() == windowMicros) {
                return percent(point.minimum());
            }
        }
        return "-";
    }

    /** The collector with the user's options, as {@code --collectors} takes it. */
    static String collector(RunResult.Setup setup) {
        StringBuilder name = new StringBuilder(setup.collector());
        for (Map.Entry<String, String> option : setup.options().entrySet()) {
            name.append(':').append(option.getKey()).append('=').append(option.getValue());
        }
        return name.toString();
    }

    /** The workload with the user's parameters. */
    static String workload(RunResult.Setup setup) {
        return setup.parameters().isEmpty()
                ? setup.workload()
                : setup.workload() + " "
                        + setup.parameters().toString().replace('{', '(').replace('}', ')');
    }
}
