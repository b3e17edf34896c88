package io.tricolour.cli.internal.hunt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.cli.internal.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HuntCommandTest {
    @TempDir
    Path folder;

    @Test
    void findingNothingSaysThatItSamplesAndWhatItReached() {
        Cli hunt = Cli.run("hunt", "--rounds=20");

        assertThat(hunt.exit()).as(hunt.toString()).isZero();
        assertThat(hunt.out()).contains("dijkstra/hunt", "baker/hunt", "only samples", "Branches that ran");
    }

    @Test
    void aFailureIsToldSavedReportedAndReplayed() throws IOException {
        Path saved = folder.resolve("lost.json");
        Path page = folder.resolve("lost.html");
        Path reports = folder.resolve("reports");
        Cli hunt = Cli.run(
                "hunt",
                "--collector=dijkstra",
                "--fault=no-barrier",
                "--rounds=2000",
                "--json",
                "--save=" + saved,
                "--report=" + page,
                "--junit=" + reports);

        assertThat(hunt.exit()).as(hunt.toString()).isOne();
        JsonNode result = hunt.json().get("results").get(0);
        assertThat(result.get("verdict").asText()).isEqualTo("violated");
        assertThat(result.get("sampled").asBoolean()).isTrue();
        assertThat(page).content().contains("no-black-to-white");
        assertThat(reports).isDirectoryContaining("glob:**.xml");
        Cli replay = Cli.run("replay", saved.toString());
        assertThat(replay.exit()).as(replay.toString()).isOne();
        assertThat(replay.out()).contains("no-black-to-white");

        Files.writeString(saved, Files.readString(saved).replaceFirst("\"heapWords\": \\d+", "\"heapWords\": -1"));
        Cli refused = Cli.run("replay", saved.toString());
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("lost.json", "geometry").hasLineCount(1);
    }

    @Test
    void theSelfTestFailsWhenAFaultEscapes() {
        Cli escaped = Cli.run("hunt", "--self-test", "--fault=store-then-shade", "--rounds=1");
        Cli caught = Cli.run("hunt", "--self-test", "--fault=no-wait");

        assertThat(escaped.exit()).as(escaped.toString()).isOne();
        assertThat(escaped.out()).contains("not caught");
        assertThat(caught.exit()).as(caught.toString()).isZero();
    }

    @Test
    void aMissedReorderingIsLeftToCheckAndNotCalledCaught() {
        Cli missed = Cli.run("hunt", "--self-test", "--fault=unfenced-retreat", "--rounds=1");

        assertThat(missed.exit()).as(missed.toString()).isZero();
        assertThat(missed.out()).contains("missed: left to check").doesNotContain("caught");
    }

    @Test
    void aShardWithNoRoundIsInconclusive() {
        assertThat(Cli.run("hunt", "--rounds=1", "--shard=2/2").exit()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({
        "--rounds=0, at least 1",
        "--rounds=1 --duration=1s, not both",
        "--duration=soon, soon",
        "--collector=dijkstra -oblock=3, block",
        "--collector=dijkstar, did you mean"
    })
    void badInputGetsOneMessage(String arguments, String cause) {
        Cli hunt = Cli.run(("hunt " + arguments).split(" "));

        assertThat(hunt.exit()).as(hunt.toString()).isEqualTo(2);
        assertThat(hunt.err()).contains(cause).hasLineCount(1);
    }
}
