package io.tricolour.cli.internal.stress;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.cli.internal.Cli;
import io.tricolour.cli.internal.suite.Sampling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StressCommandTest {
    @TempDir
    Path directory;

    @Test
    @Tag("long")
    void aShortPassOfEveryEngineGivesJsonAndJUnitXml() throws IOException {
        var run = stress(
                "--collector baker --test scenario/two-readers --test api/stress --test 1-mutator"
                        + " --effort 0.05 --duration 1ms --json --junit",
                directory.toString());

        assertThat(run.exit()).as(run.out()).isZero();
        JsonNode results = run.json().get("results");
        assertThat(results)
                .extracting(result -> result.get("engine").asText())
                .containsExactly("lincheck", "lincheck", "jcstress", "soak");
        assertThat(results).allSatisfy(result -> {
            assertThat(result.get("collector").asText()).isEqualTo("baker");
            assertThat(result.get("fault").isNull()).isTrue();
            assertThat(result.get("verdict").asText()).isEqualTo("safe");
            assertThat(result.get("samples").asLong()).isPositive();
        });
        assertThat(Files.readString(directory.resolve("TEST-tricolour-stress.xml")))
                .contains("tests=\"4\" failures=\"0\" errors=\"0\"");
    }

    @Test
    void aFailurePrintsACommandThatRunsThatTestAgain() {
        var run = stress("--fault no-read-barrier --test 3-mutators --seed 7");

        assertThat(run.exit()).isEqualTo(1);
        String again = run.out().replaceFirst("(?s).*Run it again: ./tricolour stress ([^\n]*)\n.*", "$1");
        assertThat(again).contains("--seed ");
        assertThat(stress(again + " --list").out()).isEqualTo("soak/baker+no-read-barrier/3-mutators\n");
    }

    @Test
    void theSelfTestSucceedsWhenAFaultIsCaughtAndFailsWhenItEscapes() {
        var caught = stress("--self-test --fault no-read-barrier --engine soak --json");
        // It loses nothing, and the soak looks only between steps.
        var escaped = stress("--self-test --fault store-then-shade --engine soak --duration 1ms");

        assertThat(caught.exit()).isZero();
        assertThat(caught.json().at("/results/0/ending").asText()).isEqualTo("caught");
        assertThat(escaped.exit()).isEqualTo(1);
        assertThat(escaped.out()).contains("escaped");
    }

    @Test
    void aFaultThatIsLeftToCheckIsSkipped() {
        var run = stress("--self-test --engine soak --duration 1ms --fault no-fence --junit", directory.toString());

        assertThat(run.exit()).isZero();
        assertThat(directory.resolve("TEST-tricolour-stress.xml"))
                .content()
                .contains("<skipped message=\"left to check: only 'check --memory tso'");
    }

    @Test
    void theShardsCoverEachTestOnce() {
        List<String> covered = new ArrayList<>();
        for (int shard = 1; shard <= 3; shard++) {
            covered.addAll(stress("--self-test --list --shard " + shard + "/3")
                    .out()
                    .lines()
                    .toList());
        }

        assertThat(covered)
                .doesNotHaveDuplicates()
                .containsExactlyInAnyOrderElementsOf(
                        stress("--self-test --list").out().lines().toList());
        assertThat(covered)
                .filteredOn(id -> id.startsWith("fault/"))
                .contains("fault/dijkstra+no-barrier", "fault/dijkstra+unfenced-pop", "fault/sticky+clean-after-scan")
                .hasSizeGreaterThanOrEqualTo(34);
    }

    @Test
    void anEngineWithNothingToRunIsInconclusive() {
        assertThat(stress("newborn --engine soak").exit()).isEqualTo(3);
        assertThat(stress("--engine soak --shard 999/1000").exit()).isEqualTo(3);
    }

    @Test
    void aWrongFileIsRefusedWithItsLineBeforeAnythingRuns() throws IOException {
        Path file = Files.writeString(directory.resolve("mine.gc"), "thread t:\n  x = new 1\n  y = x.4\n");

        var run = stress("--engine lincheck", file.toString());

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("mine.gc:3");
        assertThat(run.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "--engine linchek, lincheck",
        "--duration soon, soon",
        "--duration 0s, 0s",
        "--effort 0, --effort",
        "--shard 3/2, 3/2",
        "--test nothing-like-it, nothing-like-it",
        "--collector baker --fault shade-first, dijkstra-classic",
        "--collector baker -o pace=fast, pace",
        "--self-test newborn, --self-test"
    })
    void badUsageIsOneMessage(String arguments, String mention) {
        var run = stress(arguments);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(mention).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"90, PT90S", "1.5m, PT90S", "250ms, PT0.25S", "2H, PT2H"})
    void durationsAreReadAsPeopleWriteThem(String text, Duration expected) {
        assertThat(Sampling.parse(text)).isEqualTo(expected);
    }

    private static Cli stress(String arguments, String... paths) {
        List<String> words = new ArrayList<>(List.of(("stress " + arguments).split(" ", -1)));
        words.addAll(List.of(paths));
        return Cli.run(words.toArray(String[]::new));
    }
}
