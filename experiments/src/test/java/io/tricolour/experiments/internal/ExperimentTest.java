package io.tricolour.experiments.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentTest {
    /** One letter for each part of the claim: met or not. These are the verdicts of docs/experiments.md. */
    @ParameterizedTest
    @CsvSource({
        "appel,YYNN",
        "cost-laws,YYYY",
        "quick-fit,YYNNYYNN",
        "fragmentation,YY",
        "copy-order,YNYYYN",
        "regrouping,YYYYN",
        "paging,YNNN",
        "heap-advisor,YNY",
        "generations,YYNNNNNN",
        "floating-garbage,YYYYYYY",
        "baker-pace,YYN",
        "placement,YNYNNNYYNNNN",
        "closures,YYY"
    })
    void comesOutAsDocumented(String name, String parts) {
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
