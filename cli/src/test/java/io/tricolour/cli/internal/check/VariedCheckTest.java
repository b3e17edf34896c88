package io.tricolour.cli.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.cli.internal.Cli;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VariedCheckTest {
    @Test
    void aFailingProgramIsSavedAsAScenarioThatFailsAgain(@TempDir Path folder) {
        String saved = folder.resolve("found.gc").toString();

        Cli found = Cli.run("check", "varied-writes", "--fault=no-barrier", "--collector=dijkstra", "--save", saved);

        assertThat(found.exit()).isEqualTo(1);
        assertThat(found.out()).contains("of varied-writes with seed 0.", "thread first:");
        assertThat(Cli.run("check", saved, "--fault=no-barrier", "--collector=dijkstra")
                        .exit())
                .isEqualTo(1);
        assertThat(Cli.run("check", saved, "--collector=dijkstra").exit()).isZero();
    }

    @Test
    void failFastTakesTheCheapSearchesFirstAndStops() {
        List<String> ids = Cli.run("check", "--collector=dijkstra", "--fail-fast", "--list")
                .out()
                .lines()
                .toList();
        Cli cli = Cli.run("check", "--collector=dijkstra", "--fault=no-barrier", "--fail-fast", "--json");

        assertThat(ids)
                .hasSameElementsAs(Cli.run("check", "--collector=dijkstra", "--list")
                        .out()
                        .lines()
                        .toList());
        assertThat(ids.stream().map(id -> id.split("/", -1)[1]))
                .containsSubsequence("newborn", "hand-over", "varied-writes", "varied-races");
        assertThat(cli.exit()).isEqualTo(1);
        assertThat(cli.json().get("results").size()).isBetween(1, ids.size() / 2);
    }
}
