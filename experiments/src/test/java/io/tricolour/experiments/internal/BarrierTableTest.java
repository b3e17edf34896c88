package io.tricolour.experiments.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.concurrent.internal.barriers.Barrier;
import io.tricolour.concurrent.internal.barriers.Design;
import io.tricolour.concurrent.marksweep.Arming;
import io.tricolour.concurrent.marksweep.Newborn;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The table on a few designs and scenarios. The whole of it is a step of {@code .ci/run}. */
class BarrierTableTest {
    private static final Design DIJKSTRA = black(Barrier.INSERTION, Arming.HANDSHAKE, RootScan.RESCAN);
    private static final Design YUASA = black(Barrier.DELETION, Arming.STOP, RootScan.SNAPSHOT);
    private static final Design BOTH_BY_HANDSHAKE = black(Barrier.BOTH, Arming.HANDSHAKE, RootScan.ONCE);
    private static final Design BOTH_BY_TWO = black(Barrier.BOTH, Arming.TWO_HANDSHAKES, RootScan.ONCE);
    private static final int ONE_HANDSHAKE_PART = 1;

    @Test
    void hasEveryCombinationAndMarksTheNamedOnes() {
        assertThat(Design.all()).hasSize(5 * 3 * 3 * 2).doesNotHaveDuplicates();
        assertThat(Design.all().stream().flatMap(design -> design.name().stream()))
                .containsExactlyInAnyOrder("dijkstra", "yuasa", "steele", "hybrid");
    }

    @Test
    void searchesTheGeneratedFamiliesToo() {
        assertThat(DesignSearch.usual().scenarios())
                .containsAll(ScenarioFamilies.named("insertions").orElseThrow().scenarios())
                .containsAll(ScenarioFamilies.named("deletions").orElseThrow().scenarios())
                .extracting(Scenario::name)
                .contains("racing-overwrite", "race-insert-store-global", "race-delete-cas-field")
                .doesNotHaveDuplicates();
    }

    @Test
    void aSafeRowHasCostsAndABrokenOneAStory() {
        Findings findings =
                table(List.of(DIJKSTRA, BOTH_BY_HANDSHAKE, BOTH_BY_TWO), Long.MAX_VALUE, "racing-overwrite");
        JsonNode json = findings.toJson();
        JsonNode rows = json.get("rows");

        assertThat(rows.findValuesAsText("verdict")).containsExactly("safe", "violated", "safe");
        assertThat(rows.get(0).get("name").asText()).isEqualTo("dijkstra");
        assertThat(rows.get(0).get("floatingGarbage").asLong()).isPositive();
        assertThat(rows.get(1).has("floatingGarbage")).isFalse();
        assertThat(json.get("stories")
                        .get(rows.get(1).get("story").asText())
                        .at("/violation/invariant")
                        .asText())
                .isEqualTo("no-lost-object");
        assertThat(findings.parts().get(ONE_HANDSHAKE_PART).holds()).isTrue();
    }

    @Test
    void theClaimTurnsWithoutTheScenarioThatRaces() {
        Findings findings = table(List.of(DIJKSTRA, BOTH_BY_HANDSHAKE), Long.MAX_VALUE, "newborn");

        assertThat(findings.parts().get(ONE_HANDSHAKE_PART).holds()).isFalse();
    }

    @Test
    void aSearchThatHitsItsLimitIsNeverSafe() {
        Findings findings = table(List.of(DIJKSTRA), 100, "newborn");
        JsonNode row = findings.toJson().at("/rows/0");

        assertThat(row.get("verdict").asText()).isEqualTo("inconclusive");
        assertThat(row.get("reason").asText()).contains("limit of 100 states");
        assertThat(findings.parts()).noneMatch(Findings.Part::holds);
    }

    @Test
    void countsTheRequestsThatEachDesignMakes() {
        BarrierLoad.Costs snapshot = BarrierLoad.measure(YUASA);
        BarrierLoad.Costs one = BarrierLoad.measure(BOTH_BY_HANDSHAKE);
        BarrierLoad.Costs two = BarrierLoad.measure(BOTH_BY_TWO);

        assertThat(snapshot.stops()).isEqualTo(1);
        assertThat(one.stops()).isZero();
        assertThat(one.handshakes()).isGreaterThanOrEqualTo(4);
        assertThat(two.handshakes()).isGreaterThanOrEqualTo(5);
        assertThat(BarrierLoad.measure(YUASA)).isEqualTo(snapshot);
    }

    @Test
    void whiteNewbornsLeaveLessFloatingGarbage() {
        Design white = new Design(Barrier.INSERTION, Arming.HANDSHAKE, RootScan.RESCAN, Newborn.WHITE);

        assertThat(BarrierLoad.measure(white).floatingObjects())
                .isPositive()
                .isLessThan(BarrierLoad.measure(DIJKSTRA).floatingObjects());
    }

    private static Findings table(List<Design> designs, long maxStates, String... scenarios) {
        DesignSearch search = new DesignSearch(
                Stream.of(scenarios).map(BuiltInScenarios::named).toList(), maxStates);
        return new Experiment("part", "", "", findings -> BarrierTable.tabulate(findings, designs, search)).run();
    }

    private static Design black(Barrier barrier, Arming arming, RootScan roots) {
        return new Design(barrier, arming, roots, Newborn.BLACK);
    }
}
