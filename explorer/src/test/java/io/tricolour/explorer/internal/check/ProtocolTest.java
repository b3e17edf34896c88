package io.tricolour.explorer.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.ScenarioFiles;
import io.tricolour.support.internal.results.Verdict;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Scenarios for the races of one collector alone, each in a folder of that collector's name. */
class ProtocolTest {
    static List<Path> scenarios() throws IOException, URISyntaxException {
        Path folders = Path.of(ProtocolTest.class.getResource("baker").toURI()).getParent();
        try (Stream<Path> files = Files.walk(folders)) {
            return files.filter(file -> file.toString().endsWith(".gc"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void isSafe(Path file) {
        CollectorType collector =
                CollectorType.named(file.getParent().getFileName().toString());

        CheckResult result =
                Check.of(ScenarioFiles.read(file), collector, MemoryModel.SC).run();

        assertThat(result.verdict()).as(result.storyText(false)).isEqualTo(Verdict.SAFE);
    }
}
