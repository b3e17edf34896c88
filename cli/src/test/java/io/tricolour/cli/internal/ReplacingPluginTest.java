package io.tricolour.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plug-in that is named like a built-in collector. */
class ReplacingPluginTest {
    @TempDir
    static Path folder;

    private static String plugin;

    @BeforeAll
    static void compile() throws IOException {
        Path sources = Files.createDirectory(folder.resolve("sources"));
        Files.writeString(sources.resolve("Ragged.java"), """
                import io.tricolour.concurrent.marksweep.*;
                public class Ragged extends ConcurrentMarkSweep {
                    public String name() { return "yuasa"; }
                    public String summary() { return "a snapshot of one's own"; }
                    public Arming arming() { return Arming.STOP; }
                    public RootScan roots() { return RootScan.ONCE; }
                    public Newborn newborn() { return Newborn.BLACK; }
                    public void onWrite(Write write) { write.shade(write.old()); }
                }
                """);
        plugin = PluginFolder.compile(sources, folder, "Ragged");
    }

    @Test
    void itWinsOverTheBuiltInCollectorAndItsFaults() {
        Cli list = Cli.run("list", plugin);

        assertThat(list.out()).containsPattern("(?m)^yuasa +a snapshot of one's own");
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
    void itsCounterexampleAsksForItAndNoBuiltInStandsIn() throws IOException {
        Path saved = folder.resolve("lost.json");
        Cli found = Cli.run("check", "ragged-start", "--collector=yuasa", "--save=" + saved, plugin);
        assertThat(found.out()).contains("no-lost-object");
        assertThat(Cli.run("replay", saved.toString(), plugin).exit()).isOne();
        requireAskingForThePlugin(saved);

        // The first release wrote no such key.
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
