package io.tricolour.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.cli.internal.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportOptionTest {
    @TempDir
    Path folder;

    @Test
    void aScenarioIsNotOverwrittenWhenTheFileNameWasForgotten() throws IOException {
        Path scenario = Files.writeString(folder.resolve("mine.gc"), "global g");

        Cli check = Cli.run("check", "hand-over", "--report", scenario.toString());

        assertThat(check.exit()).isEqualTo(2);
        assertThat(check.err()).contains("mine.gc", "FILE.html");
        assertThat(scenario).hasContent("global g");
    }

    @Test
    void aPlaceThatCannotBeWrittenIsRefusedBeforeTheWork() {
        Cli check = Cli.run("check", "hand-over", "--report", folder.toString());

        assertThat(check.exit()).isEqualTo(2);
        assertThat(check.err()).contains("it is a folder");
        assertThat(check.out()).isEmpty();
    }

    @Test
    void aPageWithChartsCarriesTheLicenceOfUplot() {
        Path page = folder.resolve("run.html");

        Cli.run("run", "gcbench", "--warmup=0", "-p", "depth=6", "-p", "array=10", "--report", page.toString());

        assertThat(page).content().contains("The MIT License", "Leon Sorokin");
    }
}
