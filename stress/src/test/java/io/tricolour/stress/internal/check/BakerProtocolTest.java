package io.tricolour.stress.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.internal.explorer.MemoryModel;
import io.tricolour.stress.internal.explorer.Verdict;
import io.tricolour.stress.internal.scenario.ScenarioFiles;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scenarios for the races that only {@code baker} has: its baton, its reports, its runs of copies and its blocks. */
class BakerProtocolTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "buffers-across-park",
                "copy-block-fills",
                "large-born-in-cycle",
                "late-report",
                "mutator-conducts",
                "run-of-copies",
                "scanned-by-another",
                "two-conductors"
            })
    void isSafe(String name) throws URISyntaxException {
        Path file = Path.of(getClass().getResource("baker/" + name + ".gc").toURI());

        CheckResult result = Check.of(ScenarioFiles.read(file), CollectorType.named("baker"), MemoryModel.SC)
                .run();

        assertThat(result.verdict()).as(result.storyText(false)).isEqualTo(Verdict.SAFE);
    }
}
