package io.tricolour.stress.internal.runner;

import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Engine;
import io.tricolour.stress.internal.results.Problem;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Words the command that runs one test again. */
public record Rerun(List<String> scenarios, List<Path> plugins) {
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");
    // A seed does not fix the schedule, so one round may not be enough.
    private static final long SHORTEST_SOAK_SECONDS = 10;

    /** Nothing for a test that found nothing. */
    public String command(TestResult result, Budget budget) {
        StressTest test = result.test();
        Problem problem = result.findings().problem();
        if (problem == null) {
            return "";
        }
        List<String> words = new ArrayList<>(List.of("./tricolour", "stress"));
        words.addAll(scenarios);
        plugins.forEach(plugin -> words.addAll(List.of("--plugin", plugin.toString())));
        words.addAll(List.of("--collector", test.target().collector()));
        test.target().options().forEach((key, value) -> words.addAll(List.of("-o", key + "=" + value)));
        if (test.target().fault() != null) {
            words.addAll(List.of("--fault", test.target().fault()));
        }
        words.addAll(List.of("--test", test.id()));
        long seed = Objects.requireNonNullElse(problem.seed(), budget.effort().seed());
        words.addAll(List.of("--seed", Long.toString(seed)));
        if (test.engine() == Engine.SOAK) {
            words.addAll(List.of(
                    "--duration", Math.max(SHORTEST_SOAK_SECONDS, budget.soak().toSeconds()) + "s"));
        } else if (budget.effort().scale() != Effort.USUAL.scale()) {
            words.addAll(List.of(
                    "--effort",
                    BigDecimal.valueOf(budget.effort().scale())
                            .stripTrailingZeros()
                            .toPlainString()));
        }
        return words.stream().map(Rerun::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
