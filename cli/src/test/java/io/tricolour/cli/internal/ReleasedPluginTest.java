package io.tricolour.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release's example, word for word. It is built on the public parts, and named like a collector that is now built in. */
class ReleasedPluginTest {
    @TempDir
    static Path folder;

    private static String plugin;

    @BeforeAll
    static void compile() throws IOException {
        plugin = PluginFolder.compile(
                Path.of("src/test/resources/io/tricolour/cli/plugin/yuasa"),
                folder,
                "example.yuasa.YuasaType",
                "example.yuasa.RaggedYuasaType");
    }

    @Test
    void itsOwnOrderingsAreTried() {
        Cli run = Cli.run("orderings", "newborn", "--collector=yuasa", "--json", plugin);

        assertThat(run.exit()).isZero();
        assertThat(run.json().findValuesAsText("class")).anyMatch(name -> name.startsWith("example.yuasa."));
        assertThat(run.json().findValuesAsText("verdict")).contains("needed");
    }

    @Test
    void itWinsOverTheBuiltInCollectorAndItsFaults() {
        Cli list = Cli.run("list", plugin);

        assertThat(list.out()).containsPattern("(?m)^yuasa +snapshot at the beginning, kept by a deletion barrier");
        assertThat(list.err())
                .contains("a plugin's 'yuasa' replaces the built-in")
                .hasLineCount(1);
        assertThat(Cli.run("check", "--self-test", "--collector=yuasa", "--list")
                        .out())
                .contains("yuasa+");
        assertThat(Cli.run("check", "--self-test", "--collector=yuasa", "--list", plugin)
                        .out())
                .contains("yuasa/hand-over/sc")
                .doesNotContain("yuasa+");
    }

    @Test
    void itIsCheckedAndRun() {
        Cli check = Cli.run("check", "hide-in-local", "--collector=yuasa", plugin);
        assertThat(check.exit()).as(check.toString()).isZero();
        assertThat(check.out()).contains("safe");

        Cli run = Cli.run(
                "run", "churn", "-p", "operations=20000", "--warmup=0", "--collector=yuasa", "--verify", plugin);
        assertThat(run.exit()).as(run.toString()).isZero();
    }

    @Test
    void itsCounterexampleAsksForItAndNoBuiltInStandsIn() throws IOException {
        Path saved = folder.resolve("lost.json");
        Cli found = Cli.run("check", "ragged-start", "--collector=yuasa-ragged", "--save=" + saved, plugin);
        assertThat(found.out()).contains("no-lost-object");
        assertThat(Cli.run("replay", saved.toString(), plugin).exit()).isOne();
        requireAskingForThePlugin(saved);

        Files.writeString(saved, Files.readString(saved).replace("yuasa-ragged", "yuasa"));
        requireAskingForThePlugin(saved);
        // The release wrote no such key.
        Files.writeString(saved, Files.readString(saved).replace("\"plugin\": true,", ""));
        assertThat(saved).content().doesNotContain("plugin");
        requireAskingForThePlugin(saved);
    }

    private static void requireAskingForThePlugin(Path saved) {
        Cli replay = Cli.run("replay", saved.toString());
        assertThat(replay.exit()).isEqualTo(2);
        assertThat(replay.err()).contains("--plugin").hasLineCount(1);
    }
}
