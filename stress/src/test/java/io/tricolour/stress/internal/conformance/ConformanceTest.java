package io.tricolour.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Option;
import io.tricolour.support.internal.io.TextReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every check, on every collector and option. {@code -Dcollector=NAME} picks one collector. */
class ConformanceTest {
    private static final Path TRACES = Path.of(System.getProperty("tricolour.traces", "../../shared/traces"));

    @TestFactory
    @Tag("long")
    Stream<DynamicNode> everyCollectorConforms() {
        return candidates().stream()
                .filter(candidate -> System.getProperty(
                                "collector", candidate.type().name())
                        .equals(candidate.type().name()))
                .map(candidate ->
                        dynamicContainer(candidate.type().name() + " " + candidate.options(), tests(candidate)));
    }

    @Test
    void everyOptionIsCovered() {
        for (CollectorType type : CollectorType.all()) {
            Set<String> covered = new HashSet<>(
                    type.sizeForRun(new Demand(1, 1, 1, 1, 1)).options().keySet());
            candidates().stream()
                    .filter(candidate -> candidate.type().name().equals(type.name()))
                    .forEach(candidate -> covered.addAll(candidate.options().keySet()));
            assertThat(type.options().stream().map(Option::name))
                    .as("the options of %s, which options.txt must all set", type.name())
                    .isSubsetOf(covered);
        }
    }

    private static Stream<DynamicNode> tests(Candidate candidate) {
        List<ConformanceCheck> checks = new ArrayList<>(Conformance.checks(candidate.type(), candidate.options()));
        checks.add(Conformance.traces(candidate.type(), candidate.options(), TRACES));
        return checks.stream()
                .map(check -> dynamicTest(check.name(), () -> {
                    assumeTrue(check.skipReason() == null, check.skipReason());
                    check.run();
                }));
    }

    private static List<Candidate> candidates() {
        List<Candidate> candidates = new ArrayList<>();
        CollectorType.all().forEach(type -> candidates.add(new Candidate(type, Map.of())));
        try (TextReader lines =
                TextReader.of("options.txt", ConformanceTest.class.getResourceAsStream("options.txt"))) {
            while (lines.next()) {
                if (!lines.text().startsWith("#")) {
                    candidates.add(parse(lines.text().split("[ =]", -1)));
                }
            }
        }
        return candidates;
    }

    private static Candidate parse(String[] words) {
        Map<String, String> options = new TreeMap<>();
        for (int i = 1; i < words.length; i += 2) {
            options.put(words[i], words[i + 1]);
        }
        return new Candidate(CollectorType.named(words[0]), options);
    }
}
