package io.tricolour.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the checkers do for a plug-in's faults and for a copier from outside, on the collectors in {@code examples/}. */
class ExampleTest {
    @TempDir
    static Path folder;

    private static String plugin;

    @BeforeAll
    static void compile() throws IOException {
        plugin = PluginFolder.compile(
                Path.of("../examples/src/main/java"), folder, "example.snapshot.Snapshot", "example.brooks.Brooks");
    }

    @Test
    void aPluginsOwnOrderingsAreTried() {
        Cli run = Cli.run("orderings", "newborn", "--collector=brooks", "--json", plugin);

        assertThat(run.exit()).isZero();
        assertThat(run.json().findValuesAsText("class")).anyMatch(name -> name.startsWith("example.brooks."));
        assertThat(run.json().findValuesAsText("verdict")).contains("needed");
    }

    @Test
    void aPluginsFaultIsListedCaughtAndReplayed() {
        Path saved = folder.resolve("ragged.json");
        assertThat(Cli.run("list", "faults", plugin).out()).contains("ragged", "compare-addresses");

        Cli check =
                Cli.run("check", "ragged-start", "--collector=snapshot", "--fault=ragged", "--save=" + saved, plugin);

        assertThat(check.out()).contains("snapshot+ragged/ragged-start/sc", "no-lost-object");
        assertThat(Cli.run("replay", saved.toString(), plugin).exit()).isOne();
    }

    @Test
    @Tag("long")
    void theSelfTestFindsAScenarioForAPluginsFault() {
        assertThat(Cli.run("check", "--self-test", "--collector=brooks", "--list", plugin)
                        .out())
                .contains("brooks+compare-addresses/any-scenario", "brooks+write-in-place/any-scenario");
        Cli check = Cli.run("check", "--self-test", "--fault=ragged", "--collector=snapshot", plugin);
        assertThat(check.exit()).as(check.toString()).isZero();
        assertThat(check.out()).containsPattern("snapshot\\+ragged/any-scenario .* caught: no-lost-object in \\S+/sc");

        Cli cutShort =
                Cli.run("check", "--self-test", "--fault=ragged", "--collector=snapshot", "--max-states=1", plugin);
        assertThat(cutShort.exit()).as(cutShort.toString()).isEqualTo(3);
    }

    @Test
    @Tag("long")
    void stressAimsAtTheScenariosThatCatchAPluginsFault() {
        assertThat(Cli.run("stress", "--collector=snapshot", "--fault=ragged", "--list", plugin)
                        .out())
                .contains(
                        "lincheck/snapshot+ragged/scenario/hand-over", "lincheck/snapshot+ragged/scenario/ragged-start")
                .doesNotContain("scenario/newborn");
    }

    @Test
    void aSecondCopyIsFoundNamedAndDrawnAsLive() {
        Cli check = Cli.run(
                "check", "hide-behind-black", "--collector=brooks", "--fault=forward-without-cas", "--json", plugin);

        JsonNode violation = check.json().at("/results/0/violation");
        assertThat(violation.get("invariant").asText()).isEqualTo("one-copy");
        assertThat(violation.get("message").asText()).matches("(\\w+) was forwarded to \\1' and then to \\1'', .*");
        assertThat(violation.toString()).contains("forwards ").doesNotContain("@", "\"colour\":\"free\"");
    }

    @Test
    void anOldAddressAndANewOneAreOneObject() throws IOException {
        // The shift must go downwards, although x may be p's old address and y its new one.
        Path scenario = Files.writeString(folder.resolve("shift.gc"), """
                global g
                cycles 1
                setup:
                  a = new 2
                  p = new 3
                  p.0 = a
                  a.0 = p
                  g = a
                thread t:
                  a = g
                  x = a.0
                  a.1 = x
                  y = a.1
                  copy y.1 x.0 2
                  z = y.2
                  n = same z a
                """);

        assertThat(Cli.run("check", scenario.toString(), "--collector=brooks", plugin)
                        .exit())
                .isZero();
        assertThat(Cli.run("check", scenario.toString(), "--collector=brooks", "--fault=compare-addresses", plugin)
                        .out())
                .contains("forbidden-outcome", "t.n=1");
    }

    @Test
    void theCopierRunsOnRealThreadsUnderTheVerifier() {
        Cli run = Cli.run(
                "run",
                "churn",
                "-p",
                "operations=20000",
                "--mutators=2",
                "--warmup=0",
                "--heap=4m",
                "--collector=brooks",
                "--verify",
                plugin);

        assertThat(run.exit()).as(run.toString()).isZero();
    }
}
