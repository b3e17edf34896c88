package io.tricolour.explorer.internal.check;

import static io.tricolour.explorer.internal.memory.MemoryModel.ARM;
import static io.tricolour.explorer.internal.memory.MemoryModel.SC;
import static io.tricolour.explorer.internal.memory.MemoryModel.TSO;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.support.internal.results.Verdict;
import org.junit.jupiter.api.Test;

class LateStoreCheckTest {
    @Test
    void aCompareAndSetThatFailsReleasesNothing() throws Exception {
        Scenario scenario = Checks.resource("failed-cas");

        CheckResult result = Checks.faulty("dijkstra", "no-release", new Programs.Given(scenario), ARM)
                .run();

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.story().reorderings())
                .extracting(Story.Reordering::remedy)
                .singleElement()
                .asString()
                .startsWith("To forbid that, use storeRelease at");
        assertThat(Check.of(scenario, CollectorType.named("dijkstra"), ARM)
                        .run()
                        .verdict())
                .isEqualTo(Verdict.SAFE);
    }

    @Test
    void aReleaseOfAnotherWordIsNoFence() throws Exception {
        Scenario scenario = Checks.resource("tso-not-arm");
        CollectorType none = CollectorType.named("none");

        assertThat(Check.of(scenario, none, SC).run().verdict()).isEqualTo(Verdict.SAFE);
        assertThat(Check.of(scenario, none, TSO).run().verdict()).isEqualTo(Verdict.VIOLATED);
        CheckResult result = Check.of(scenario, none, ARM).run();
        assertThat(result.summary())
                .isEqualTo("forbidden-outcome: " + result.story().message());
        assertThat(result.storyText(false)).contains("a.n=0", "or a fence between the store and the load");
    }
}
