package io.tricolour.explorer.internal.scenario;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.CollectorType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenarioFilesTest {
    private static final String CLEAN = "# Caf\u00e9.\nglobal g\nthread t:\n  x = new 1 value 7\n  n = x.value\n";

    @TempDir
    Path folder;

    @Test
    void readsAFileHoweverItWasSaved() throws IOException {
        Scenario clean = load(CLEAN.getBytes(UTF_8));
        assertThat(load(CLEAN.getBytes(ISO_8859_1)).threads()).isEqualTo(clean.threads());
        for (byte[] variant : List.of(
                CLEAN.replace("\n", "\r\n").getBytes(UTF_8),
                ("\uFEFF" + CLEAN).getBytes(UTF_8),
                CLEAN.getBytes(UTF_16),
                ("\uFEFF" + CLEAN).getBytes(UTF_16LE),
                CLEAN.stripTrailing().getBytes(UTF_8))) {
            assertThat(load(variant)).isEqualTo(clean);
        }
        assertThat(clean.name()).isEqualTo("my.test");
        assertThat(clean.summary()).isEqualTo("Caf\u00e9.");
    }

    @Test
    void tellsAMistypedNameFromAMissingFile() {
        assertThatThrownBy(() -> ScenarioFiles.load("new-born")).hasMessageContaining("did you mean 'newborn'?");
        assertThatThrownBy(() -> ScenarioFiles.load("absent.gc"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("absent.gc: ");
    }

    @Test
    void refusesAnOptionThatItsCollectorWouldNotTake() {
        Map.of(
                        "option bakr pace=1", "did you mean 'baker'?",
                        "option baker pase=1", "did you mean 'pace'?",
                        "option dijkstra assist=allways", "did you mean 'always'?")
                .forEach((line, cause) -> assertThatThrownBy(() -> load((CLEAN + line).getBytes(UTF_8)))
                        .hasMessageContaining("my.test.gc:6: ")
                        .hasMessageContaining(cause));
    }

    @Test
    void anOptionIsForItsCollectorAloneAndYieldsToTheUsers() throws IOException {
        Scenario scenario = load((CLEAN + "option baker pace=1 slice=5").getBytes(UTF_8));

        assertThat(scenario.heapSpec(CollectorType.named("baker"), Map.of("pace", "2"))
                        .options())
                .containsEntry("pace", "2")
                .containsEntry("slice", "5");
        assertThat(scenario.heapSpec(CollectorType.named("dijkstra"), Map.of()).options())
                .doesNotContainKey("pace")
                .doesNotContainEntry("slice", "5");
    }

    @Test
    void aGeneratedScenarioDependsOnItsSeedAlone() {
        assertThat(ScenarioFiles.load("generated-7")).isEqualTo(ScenarioGenerator.generate(7));
        assertThat(ScenarioGenerator.generate(8).text())
                .isNotEqualTo(ScenarioGenerator.generate(7).text());
    }

    private Scenario load(byte[] bytes) throws IOException {
        return ScenarioFiles.load(
                Files.write(folder.resolve("my.test.gc"), bytes).toString());
    }
}
