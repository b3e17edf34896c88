package io.tricolour.experiments.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExperimentTest {
    /** One letter for each part of the claim: met or not. These are the verdicts of docs/experiments.md. */
    static final Map<String, String> DOCUMENTED = Map.ofEntries(
            Map.entry("appel", "YYNN"),
            Map.entry("cost-laws", "YYYY"),
            Map.entry("quick-fit", "YYNNYYNN"),
            Map.entry("fragmentation", "YY"),
            Map.entry("copy-order", "YNYYYN"),
            Map.entry("regrouping", "YYYYN"),
            Map.entry("paging", "YNNN"),
            Map.entry("heap-advisor", "YNY"),
            Map.entry("generations", "YYNNNNNN"),
            Map.entry("floating-garbage", "YYYYYYY"),
            Map.entry("baker-pace", "YYN"),
            Map.entry("placement", "YNYNNNYYNNNN"),
            Map.entry("closures", "YYY"));

    static Stream<String> quickExperiments() {
        return Experiment.all().stream()
                .filter(experiment -> !experiment.isLong())
                .map(Experiment::name);
    }

    @ParameterizedTest
    @MethodSource("quickExperiments")
    @Tag("long")
    void comesOutAsDocumented(String name) {
        String parts = DOCUMENTED.get(name);
        Findings findings = Experiment.named(name).run();
        JsonNode json = findings.toJson();
        assertThat(letters(findings)).as(json.toPrettyString()).isEqualTo(parts);
        assertThat(json.has("reason")).isEqualTo(parts.contains("N")).isNotEqualTo(findings.holds());
        assertThat(json.path("charts"))
                .isNotEmpty()
                .allSatisfy(chart -> assertThat(
                                json.path("rows").findValues(chart.path("x").asText()))
                        .isNotEmpty());
    }

    @Test
    void resultsRepeatExactly() {
        Experiment regrouping = Experiment.named("regrouping");
        assertThat(regrouping.run().toJson()).isEqualTo(regrouping.run().toJson());
    }

    @Test
    void aClaimThatWasNeverJudgedDoesNotHold() {
        assertThat(new Experiment("empty", "", "", findings -> {}).run().holds())
                .isFalse();
    }

    static String letters(Findings findings) {
        return findings.parts().stream().map(part -> part.holds() ? "Y" : "N").collect(Collectors.joining());
    }
}
