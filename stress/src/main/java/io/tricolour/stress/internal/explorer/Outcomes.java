package io.tricolour.stress.internal.explorer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;

/** Orders and words outcomes. */
final class Outcomes {
    /** For sorted maps with the same keys. */
    static final Comparator<Map<String, Long>> ORDER = Comparator.comparing(
            outcome -> outcome.values().stream().mapToLong(Long::longValue).toArray(), Arrays::compare);

    private Outcomes() {}

    static String describe(Map<String, Long> outcome) {
        return outcome.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(" "));
    }
}
