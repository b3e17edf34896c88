package io.tricolour.explorer.internal.execution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;

/** Orders and words outcomes. */
public final class OutcomeText {
    /** For sorted maps with the same keys. */
    public static final Comparator<Map<String, Long>> ORDER = Comparator.comparing(
            outcome -> outcome.values().stream().mapToLong(Long::longValue).toArray(), Arrays::compare);

    private OutcomeText() {}

    public static String describe(Map<String, Long> outcome) {
        return outcome.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(" "));
    }
}
