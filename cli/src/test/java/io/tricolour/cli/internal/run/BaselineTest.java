package io.tricolour.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class BaselineTest {
    private static final String WORK = "gcbench -p depth=10 -p array=100 --heap 1m";
    private static final Path RELEASED = Path.of("src/test/resources/io/tricolour/cli/released");

    @TempDir
    Path folder;

    private static Cli tricolour(String command, String... more) {
        return Cli.run(Stream.concat(Stream.of((command + " --warmup 0 --jitter 0").split(" ")), Stream.of(more))
                .toArray(String[]::new));
    }

    /** The result with other times and its work scaled, so that no verdict depends on the host. */
    private String saved(JsonNode result, double seconds, double workFactor) throws IOException {
        JsonNode copy = result.deepCopy();
        for (JsonNode run : copy.has("runs") ? copy.get("runs") : List.of(copy)) {
            ((ObjectNode) run).put("work", Math.round(run.get("work").longValue() * workFactor));
            for (JsonNode repeat : run.get("repeats")) {
                ((ObjectNode) repeat).put("seconds", seconds);
                if (repeat.has("work")) {
                    ((ObjectNode) repeat)
                            .put("work", Math.round(repeat.get("work").longValue() * workFactor));
                }
            }
        }
        return "--baseline=" + Files.writeString(folder.resolve("before.json"), "\uFEFF" + copy);
    }

    @Test
    void aFifthMoreWorkFailsUnlessItIsTolerated() throws IOException {
        String run = "run --collector cheney " + WORK;
        JsonNode before = tricolour(run + " --json").json();
        Cli same = tricolour(run, saved(before, 1000, 1));
        Cli worse = tricolour(run, saved(before, 1000, 1 / 1.2));

        assertThat(same.exit()).isZero();
        assertThat(same.out()).contains("5 repeats", "OK: neither work nor time is worse", "tolerance of 5%");
        assertThat(worse.exit()).isEqualTo(1);
        assertThat(worse.out())
                .containsPattern("\nwork .* \\+20.0% +\\+20.0% to \\+20.0% +worse")
                .contains("REGRESSED");
        assertThat(tricolour(run + " --tolerance 25%", saved(before, 1000, 1 / 1.2))
                        .exit())
                .isZero();
    }

    @Test
    void aLongStallFailsOnTime() throws IOException {
        String run = "run probe --collector probe --repeat 2 --json";
        String plugin = ProbeWorkload.plugin(folder);
        Cli slower = tricolour(run, plugin, saved(tricolour(run, plugin).json(), 1e-4, 1));

        assertThat(slower.exit()).isEqualTo(1);
        assertThat(slower.json().get("verdict").textValue()).isEqualTo("regressed");
        assertThat(slower.json().at("/baseline/changes"))
                .filteredOn(change -> change.get("worse").booleanValue())
                .extracting(change -> change.get("figure").textValue())
                .containsExactly("time");
    }

    @ParameterizedTest
    @CsvSource({"run, --collector cheney", "compare, '--collectors cheney,mark-sweep'"})
    void resultsOfTheReleaseAreBaselines(String command, String collectors) throws IOException {
        Path file = RELEASED.resolve(command + "-20bbd34.json");
        JsonNode released = new ObjectMapper().readTree(file.toFile());
        Cli run = tricolour(
                command + " " + collectors + " --repeat 2 --json --tolerance 999999% " + WORK, "--baseline=" + file);

        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.json().findValues("changes"))
                .extracting(changes -> changes.at("/0/before").longValue())
                .isEqualTo(released.findValues("work").stream()
                        .map(JsonNode::longValue)
                        .toList());
    }

    @Test
    void aComparisonFailsOnTheCollectorThatGotWorse() throws IOException {
        JsonNode before = tricolour("run --collector cheney --json " + WORK).json();
        Cli run = tricolour(
                "compare --collectors cheney:order=breadth-first --repeat 1 " + WORK, saved(before, 1000, 0.5));

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out())
                .contains("cheney:order=breadth-first REGRESSED: work is worse")
                .doesNotContain("OK:");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run splay --heap 1m | workload was gcbench",
                "run gcbench -p depth=9 -p array=100 --heap 1m | -p was",
                "run gcbench -p depth=10 -p array=100 --heap 2m | --heap was 1048576",
                "run --seed 2 " + WORK + " | --seed was 1",
                "run --mutators 2 " + WORK + " | --mutators was 1",
                "compare --collectors cheney,baker " + WORK + " | no run of baker"
            })
    void otherWorkIsRefused(String command, String cause) {
        Cli run = tricolour(command, "--baseline=" + RELEASED.resolve("run-20bbd34.json"));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "{\"schema\": 1,\n\"runs\": [",
                "{\"schema\": 1, \"runs\": []}",
                "{\"schema\": 1, \"error\": {}}"
            })
    void aFileThatIsNoResultIsRefused(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("before.json"), text);
        Cli run = tricolour("run " + WORK, "--baseline=" + file);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(file.toString());
    }
}
