package io.tricolour.explorer.internal.check;

import static io.tricolour.explorer.internal.memory.MemoryModel.ARM;
import static io.tricolour.explorer.internal.memory.MemoryModel.SC;
import static io.tricolour.explorer.internal.memory.MemoryModel.TSO;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.support.internal.results.JUnitXml;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class EveryModelTest {
    private final Check newborn = Check.of(ScenarioFamilies.scenario("newborn"), CollectorType.named("dijkstra"), SC);
    private final PlannedCheck underArm = new PlannedCheck(newborn.under(ARM), new Expectation.Safe());

    @Test
    void aSearchThatReachesItsCapIsNeitherSafeNorAFailure() {
        PlannedCheck capped = new PlannedCheck(newborn.under(ARM), new Expectation.SafeUpTo(100));
        CheckResult result = capped.run(Long.MAX_VALUE, states -> {});
        CheckRow row = new CheckRow(capped, result, capped.judge(result), false, false);

        assertThat(row.test().status()).isEqualTo(JUnitXml.Status.SKIPPED);
        assertThat(row.word() + ": " + row.remark()).isEqualTo("cut short: the search reached its limit of 100 states");
        assertThat(row.toJson(false).get("verdict").asText()).isEqualTo("inconclusive");
        assertThat(row.toJson(false).get("cutShort").asBoolean()).isTrue();
        assertThat(underArm.judge(result).status()).isEqualTo(JUnitXml.Status.ERROR);
    }

    @Test
    void aCollectorWithMoreToSearchGetsALowerCap() {
        CheckResult underSc = newborn.run();

        assertThat(EveryModel.after(List.of(underSc), underArm, false)).contains(underArm);
        assertThat(capAfter(List.of(underSc))).isEqualTo(EveryModel.LARGEST_CAP);
        assertThat(capAfter(Collections.nCopies(10_000, underSc))).isLessThan(EveryModel.LARGEST_CAP);
    }

    @Test
    void aFailureIsToldUnderTheSimplestModelThatShowsIt() {
        assertThat(simplest("dijkstra", "no-barrier", "hide-behind-black").memory())
                .isEqualTo(SC);
        assertThat(simplest("steele", "unfenced-retreat", "hide-behind-black").memory())
                .isEqualTo(TSO);
        assertThat(simplest("baker", "no-acquire", "publication").memory()).isEqualTo(ARM);
    }

    private long capAfter(List<CheckResult> earlier) {
        Expectation expectation =
                EveryModel.after(earlier, underArm, true).orElseThrow().expectation();
        return ((Expectation.SafeUpTo) expectation).states();
    }

    private static Check simplest(String collector, String fault, String scenario) {
        return EveryModel.simplest(
                        Checks.faulty(collector, fault, scenario, ARM).run())
                .counterexample()
                .check();
    }
}
