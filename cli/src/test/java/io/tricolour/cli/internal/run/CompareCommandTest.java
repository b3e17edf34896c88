package io.tricolour.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.cli.internal.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
@Tag("long")
class CompareCommandTest {
    @TempDir
    Path folder;

    private Cli compare(String arguments, String... more) throws IOException {
        return Cli.run(Stream.of(
                        Stream.of("compare", ProbeWorkload.plugin(folder), "--jitter=0", "--warmup=0"),
                        Arrays.stream(arguments.split(" ")),
                        Arrays.stream(more))
                .flatMap(Function.identity())
                .toArray(String[]::new));
    }

    @Test
    void aHeapThatIsTooSmallIsARowWithoutFigures() throws IOException {
        Path csv = folder.resolve("out.csv");
        Cli run = compare(
                "gcbench -p depth=12 -p array=100 --collectors cheney:order=depth-first --heap 256k,2m --repeat 2 --json",
                "--csv=" + csv);
        JsonNode runs = run.json().get("runs");

        assertThat(run.exit()).isEqualTo(4);
        assertThat(runs).extracting(each -> each.get("verdict").textValue()).containsExactly("heap-too-small", "ok");
        assertThat(runs.at("/1/seconds")).hasSize(2);
        assertThat(runs.at("/1/options/order").textValue()).isEqualTo("depth-first");
        assertThat(Files.readAllLines(csv))
                .satisfiesExactly(
                        heading ->
                                assertThat(heading).startsWith("collector,workload,mutators,heapBytes,seed,verdict,"),
                        small -> assertThat(small).matches(".*,262144,1,heap-too-small,0,+"),
                        large -> assertThat(large)
                                .startsWith(
                                        "cheney:order=depth-first,\"gcbench (array=100, depth=12)\",1,2097152,1,ok,2,")
                                .contains(runs.at("/1/checksum").textValue() + ",,," + runs.at("/1/footprintBytes")
                                        + ","));
    }

    @Test
    void collectorsThatAgreeAreSetSideBySide() throws IOException {
        Cli run = compare("probe --collectors dijkstra,baker --repeat 2");

        assertThat(run.exit()).isZero();
        assertThat(run.out())
                .containsPattern("\\ndijkstra +(\\d+ MB) .*\\nbaker +\\1 ")
                .contains("Their spread")
                .endsWith("the checksums agree, but no cycle ran beside the mutators under dijkstra, baker\n");
    }

    @Test
    void multiplesLeaveGapsAndGiveOverheads() throws IOException {
        Cli run = compare(
                "ring-buffer -p window=100 -p size=256 -p messages=2000 --collectors cheney,none --heap 1.2x,4x --repeat 3 --json");
        JsonNode runs = run.json().get("runs");
        long least = run.json().get("leastHeapBytes").longValue();
        double free = Math.min(mean(runs.get(1), "mutatorSeconds"), mean(runs.get(2), "mutatorSeconds"));

        assertThat(run.exit()).isZero();
        assertThat(runs)
                .extracting(each -> each.get("verdict").textValue())
                .containsExactly("heap-too-small", "ok", "ok");
        assertThat(runs.at("/0/lowerBoundOverhead").isNull()).isTrue();
        assertThat(runs.at("/1/heapBytes").longValue()).isGreaterThan(2000 * 256);
        assertThat(runs.at("/2/heapBytes").longValue()).isEqualTo(4 * least);
        assertThat(runs.at("/2/lowerBoundOverhead").doubleValue())
                .isCloseTo(mean(runs.get(2), "seconds") / free, within(1e-6))
                .isGreaterThan(1)
                .isStrictlyBetween(
                        runs.at("/2/lowerBoundOverheadInterval/low").doubleValue(),
                        runs.at("/2/lowerBoundOverheadInterval/high").doubleValue());
        assertThat(runs.at("/2/lowerBoundCpuOverhead").doubleValue()).isGreaterThanOrEqualTo(1);
    }

    @Test
    void aComparisonOfNothingButGapsIsInconclusive() throws IOException {
        Path csv = folder.resolve("out.csv");
        Cli run = compare("probe --collectors baker --heap 1x", "--csv=" + csv);

        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.out()).contains("does not fit", "nothing was measured");
        assertThat(csv).content().endsWith(",1,,,\n");
    }

    private static double mean(JsonNode run, String key) {
        return run.get("repeats")
                .valueStream()
                .mapToDouble(each -> each.get(key).doubleValue())
                .average()
                .orElseThrow();
    }

    @Test
    void checksumsThatDifferAreAViolation() throws IOException {
        Cli run = compare("probe --collectors none,probe:mishap=misread");

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out()).contains("the checksums differ").doesNotContain("OK:");
    }

    @Test
    void aJvmThatDiesOrRefusesDoesNotCostTheOtherRuns() throws IOException {
        Cli run = compare("probe --collectors probe:mishap=halt,probe:mishap=refuse --json");

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.json().get("runs"))
                .extracting(each -> each.at("/error/message").textValue())
                .containsExactly("its JVM ended with status 77 and no result", "the probe refuses this object");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"none,nosuch", "none,cheney:nosuch=1", "none,cheney:order", "none,dijkstra-classic --mutators 2"
            })
    void aMistakeAnywhereIsFoundBeforeTheFirstRun(String collectors) throws IOException {
        Path started = folder.resolve("started");
        Cli run = compare("probe --collectors " + collectors, "-p", "deed=" + started);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1);
        assertThat(started).doesNotExist();
    }

    @Test
    void usersTextStaysTextInCsv() throws IOException {
        Path trace = Files.writeString(folder.resolve("=1+1,\"b\".trace"), "a T0 O1 S32 N0 C1\n");
        Path csv = folder.resolve("out.csv");
        compare("--collectors none", trace.toString(), "--csv=" + csv);

        assertThat(Files.readAllLines(csv).get(1))
                .startsWith("none,\"'=1+1,\"\"b\"\".trace\",1,")
                .doesNotContain("E-");
    }
}
