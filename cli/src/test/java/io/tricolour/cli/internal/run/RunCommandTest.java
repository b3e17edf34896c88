package io.tricolour.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.cli.internal.Cli;
import io.tricolour.cli.internal.Main;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.support.internal.io.ChildJvm;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class RunCommandTest {
    private static final String SMALL = "gcbench -p depth=12 -p array=100 --heap 2m ";

    @TempDir
    Path folder;

    /** With no warm-up unless the arguments have one. */
    private Cli run(String arguments, String... more) throws IOException {
        return Cli.run(Stream.of(
                        Stream.of("run", "--jitter=1ms"),
                        Stream.of(ProbeWorkload.plugin(folder)).filter(plugin -> arguments.contains("probe")),
                        Stream.of("--warmup=0").filter(none -> !arguments.contains("--warmup")),
                        Arrays.stream(arguments.split(" ")),
                        Arrays.stream(more))
                .flatMap(Function.identity())
                .toArray(String[]::new));
    }

    @Test
    void theJsonHasThePromisedKeys() throws IOException {
        Cli run = run(SMALL + "--warmup 1 --repeat 2 --json");
        JsonNode json = run.json();

        assertThat(run.exit()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(json.get("schema").intValue()).isEqualTo(1);
        assertThat(json.get("collector").textValue()).isEqualTo("dijkstra");
        assertThat(json.get("workload").textValue()).isEqualTo("gcbench");
        assertThat(json.get("heapBytes").longValue()).isEqualTo(2 << 20);
        assertThat(json.get("seconds")).hasSize(2).allMatch(seconds -> seconds.doubleValue() > 0);
        assertThat(json.get("checksum").textValue()).matches("[0-9a-f]+");
        assertThat(json.get("violations")).isEmpty();
        assertThat(List.of(
                        "/mutators",
                        "/collections",
                        "/allocatedObjects",
                        "/liveObjects",
                        "/liveBytes",
                        "/pauses/count",
                        "/pauses/p50Micros",
                        "/pauses/p99Micros",
                        "/pauses/p999Micros",
                        "/pauses/maxMicros",
                        "/pauses/maxWork"))
                .allSatisfy(
                        key -> assertThat(json.at(key).doubleValue()).as(key).isPositive());
    }

    @Test
    void eachMutatorsWaitForACoreIsGivenWhereTheKernelCountsIt() throws IOException {
        Path statistics = Path.of("/proc/thread-self/schedstat");
        assumeTrue(Files.exists(statistics) && !Files.readString(statistics).startsWith("0 0 0"));

        assertThat(run("gcbench -p depth=10 -p array=100 --mutators 2 --json")
                        .json()
                        .findValues("coreWaitMicros"))
                .hasSize(2)
                .allMatch(micros -> micros.isNumber() && micros.doubleValue() >= 0);
        assertThat(run(SMALL.strip()).out()).containsPattern("\nwaited for a core +[0-9].* in all\n");
    }

    @Test
    void theSummaryShowsPausesByKindAndEndsWithTheVerdict() throws IOException {
        Cli run = run(SMALL + "--collector cheney --verify");

        assertThat(run.out())
                .startsWith("gcbench (array=100, depth=12) under cheney: 1 mutator, 2 MB heap")
                .containsPattern("\\n  collection +\\d+ ")
                .contains("objects/s", "time to stop", "host jitter", "a cycle on average", "--verify inflates")
                .endsWith("OK: no invariant was violated in any cycle or in the final heap\n");
    }

    @Test
    @Tag("long")
    void itWarmsUpUnaskedUnlessItVerifies() {
        String work = "run gcbench -p depth=6 -p array=100 --jitter 0 --json";

        assertThat(Cli.run(work.split(" ")).json().get("warmup").intValue()).isBetween(1, 30);
        assertThat(Cli.run((work + " --verify").split(" ")).json().get("warmup").intValue())
                .isZero();
    }

    @Test
    @Tag("long")
    void aTraceIsWarmedUpOnlyIfItsTimesAreWanted() throws IOException {
        String trace = Files.writeString(folder.resolve("one.trace"), "a T0 O1 S32 N0 C1\n")
                .toString();

        assertThat(Cli.run("run", trace, "--json").json().get("warmup").intValue())
                .isZero();
        assertThat(Cli.run("run", trace, "--json", "--max-pause=1s")
                        .json()
                        .get("warmup")
                        .intValue())
                .isPositive();
    }

    @Test
    void pausesLatencyAndUtilisationCoverAllRepeats() throws IOException {
        JsonNode json = run(SMALL + "--collector cheney --repeat 3 --json").json();
        JsonNode repeats = json.get("repeats");
        double longest = repeats.valueStream()
                .mapToDouble(each -> each.get("maxMicros").doubleValue())
                .max()
                .orElseThrow();

        assertThat(json.at("/pauses/count").longValue())
                .isPositive()
                .isEqualTo(3 * repeats.at("/0/pauses").longValue());
        assertThat(json.at("/pauses/maxMicros").doubleValue()).isEqualTo(longest);
        assertThat(json.at("/latency/count").longValue())
                .isEqualTo(3 * run(SMALL + "--json").json().at("/latency/count").longValue());
        assertThat(json.get("utilisation"))
                .allMatch(point -> point.get("minimum").doubleValue()
                        <= Math.max(0, 1 - longest / point.get("windowMicros").doubleValue()) + 1e-9);
        assertThat(json.at("/secondsInterval/low").doubleValue())
                .isPositive()
                .isLessThan(json.at("/secondsInterval/high").doubleValue());
    }

    @ParameterizedTest
    @CsvSource({
        "gcbench -p depth=8 --heap 64m --max-pause 1ns, no collection ran",
        "probe --collector cheney --max-pause-work 1000, no collection ran",
        "probe --collector probe -o mishap=silent --max-pause-work 1000, reports no work"
    })
    void aGateWithNothingToJudgeIsInconclusive(String arguments, String reason) throws IOException {
        Cli run = run(arguments);

        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.out()).contains(reason, "INCONCLUSIVE").doesNotContain("passed", "OK");
    }

    @Test
    void aVerifiedRunSaysIfNoCycleRan() throws IOException {
        assertThat(run("probe --verify").out()).endsWith("but no cycle ran beside the mutators\n");
        assertThat(run("probe --verify --json").json().get("warnings").toString())
                .contains("no cycle ran");
    }

    @Test
    void aChecksumThatChangesIsAViolation() throws IOException {
        Cli run = run("probe -p deed=drift --repeat 2");

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out()).contains("VIOLATED forbidden-outcome: the checksum changed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra -o block=1m", "baker -o block=4m", "generational -o nursery=32m"})
    void theHeapThatWeChooseFitsTheOptions(String collector) throws IOException {
        Cli run = run("churn -p operations=5000 --collector " + collector);

        assertThat(run.exit()).as(run.err()).isZero();
    }

    @Test
    void aMultipleIsOfTheLeastHeapOfMarkCompact() throws IOException {
        String work = "ring-buffer -p window=100 -p size=256 -p messages=500 --json --heap ";
        Cli run = run(work + "4x");
        long least = run.json().get("leastHeapBytes").longValue();

        assertThat(run.err()).contains("seeking the least heap");
        assertThat(run.json().get("heapBytes").longValue()).isEqualTo(4 * least);
        assertThat(run.json().get("footprintBytes").longValue()).isGreaterThan(4 * least);
        assertThat(run(work + least + " --collector mark-compact").exit()).isZero();
        assertThat(run(work + (long) (least / 1.021) + " --collector mark-compact")
                        .exit())
                .isEqualTo(4);
    }

    @Test
    void aLogThatCannotBeWrittenDoesNotHideAViolation() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        Cli run = run("probe -p deed=violate --gc-log /dev/full");

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.err()).contains("cannot write /dev/full");
    }

    @Test
    void theFinalCollectionsAreNotMeasured() throws IOException {
        JsonNode json = run("probe --collector cheney --json").json();

        assertThat(json.get("collections").intValue()).isZero();
        assertThat(json.at("/pauses/count").intValue()).isZero();
        assertThat(json.get("allocatedObjects").intValue()).isEqualTo(100);
        assertThat(json.get("liveObjects").intValue()).isEqualTo(1);
    }

    @Test
    void aFailureInTheRehearsalIsAWarningAndThereIsNoneWithoutAWarmUp() throws IOException {
        String cramped = "probe --collector probe -o mishap=cramp --heap 2m --warmup ";
        Cli warm = run(cramped + 1);

        assertThat(warm.exit()).isZero();
        assertThat(warm.out() + warm.err()).contains("rehearsal, on a heap of 256 KB", "the probe broke");
        assertThat(run(cramped + "0 --json").out()).doesNotContain("rehearsal");
    }

    @Test
    void optionsThatDoNotSuitTheRehearsalLeaveItOut() throws IOException {
        for (String collector :
                List.of("dijkstra -o block=512k", "baker -o block=64k", "dijkstra-classic -o cell=32")) {
            Cli run = run("probe --heap 16m --warmup 1 --json --collector " + collector);

            assertThat(run.exit()).isZero();
            assertThat(run.out()).doesNotContain("rehearsal");
        }
    }

    /** The JIT throws away the hot code, and makes slower code, when it meets a second kind of either. */
    @Test
    void aRunLoadsOneMemoryAndOneMutatorContext() throws Exception {
        Path log = folder.resolve("classes.log");
        List<String> command = ChildJvm.command(
                List.of("-Dtricolour.tuned=true", "-XX:TieredStopAtLevel=1", "-Xlog:class+load:file=" + log + ":none"),
                Main.class.getName(),
                List.of(("run " + SMALL + "--warmup 1 --jitter 0").split(" ")));
        assertThat(new ProcessBuilder(command)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();

        List<Class<?>> concrete = new ArrayList<>();
        for (String line : Files.readAllLines(log)) {
            String name = line.substring(0, line.indexOf(' '));
            if (name.startsWith("io.tricolour.") && !name.contains("$$Lambda")) {
                concrete.add(Class.forName(name, false, getClass().getClassLoader()));
            }
        }
        concrete.removeIf(type -> Modifier.isAbstract(type.getModifiers()));
        assertThat(concrete).filteredOn(Memory.class::isAssignableFrom).hasSize(1);
        assertThat(concrete).filteredOn(MutatorContext.class::isAssignableFrom).hasSize(1);
    }

    @Test
    void aStallOfKnownLengthShowsInEveryFigure() throws IOException {
        JsonNode json =
                run("probe --collector probe --warmup 1 --series --json").json();
        double stall = json.at("/pauses/maxMicros").doubleValue();

        assertThat(stall)
                .isBetween(
                        (double) ProbeCollector.STALL_MICROS,
                        json.at("/seconds/0").doubleValue() * 1e6);
        assertThat(json.at("/pauses/count").intValue()).isEqualTo(1);
        assertThat(json.at("/pausesByKind/stall/maxWork").longValue()).isEqualTo(ProbeCollector.STALL_WORK);
        assertThat(json.at("/latency/maxMicros").doubleValue()).isGreaterThanOrEqualTo(stall);
        assertThat(json.at("/series/timeline/0/pauses/0/pausedMicros").doubleValue())
                .isEqualTo(stall);
        assertThat(json.get("utilisation"))
                .filteredOn(point -> point.get("windowMicros").doubleValue() <= ProbeCollector.STALL_MICROS)
                .hasSize(13)
                .allMatch(point -> point.get("minimum").doubleValue() == 0);
    }

    /** The stall begins at 9 ms, so those due until 59 ms wait at least half of it: 51 of the 100. */
    @Test
    void atAFixedRateTheStallIsChargedToEveryOperationThatItDelays() throws IOException {
        JsonNode latency =
                run("probe --collector probe --rate 1000 --json").json().get("latency");

        assertThat(latency.get("count").intValue()).isEqualTo(100);
        assertThat(latency.get("p50Micros").doubleValue()).isGreaterThanOrEqualTo(ProbeCollector.STALL_MICROS / 2.0);
    }

    @ParameterizedTest
    @CsvSource({
        "--max-pause p99=99ms, 1, exceeded",
        "'--max-pause p50=100s,max=99ms', 1, exceeded",
        "--max-pause p99=100s, 0, passed",
        "--max-pause-work 1233, 1, exceeded",
        "--max-pause-work 1234, 0, passed"
    })
    void gatesDecideTheExitCode(String gate, int exit, String word) throws IOException {
        Cli run = run("probe --collector probe " + gate);

        assertThat(run.exit()).isEqualTo(exit);
        assertThat(run.out()).contains(": " + word + " at ");
    }

    @ParameterizedTest
    @CsvSource({
        "probe -p deed=violate, 1, violated",
        "probe --collector probe -o mishap=throw, 3, failed",
        "gcbench --heap 1m, 4, heap-too-small"
    })
    void aRunThatFailsStillGivesJsonAndPassesNoGate(String arguments, int exit, String verdict) throws IOException {
        Cli run = run(arguments + " --max-pause max=100s --json");

        assertThat(run.exit()).isEqualTo(exit);
        assertThat(run.json().get("verdict").textValue()).isEqualTo(verdict);
        assertThat(run.json().at("/gates/0/passed").toString()).isEqualTo("false");
        assertThat(run.json().get("seconds")).isEmpty();
    }

    @Test
    void withoutLatencyThePausesAreStillMeasured() throws IOException {
        JsonNode json = run("probe --collector probe --no-latency --json").json();

        assertThat(json.at("/latency/count").toString()).isEqualTo("0");
        assertThat(json.at("/pauses/count").intValue()).isEqualTo(1);
    }

    @Test
    void aViolationIsNamed() throws IOException {
        assertThat(run("probe -p deed=violate").out()).endsWith("VIOLATED forbidden-outcome: read 8, not 7\n");
        assertThat(run("probe -p deed=violate --json").json().get("violations").toString())
                .isEqualTo("[{\"invariant\":\"forbidden-outcome\",\"message\":\"read 8, not 7\"}]");
    }

    @Test
    void aSmallHeapGivesOneMessageWithTheSizes() throws IOException {
        Cli run = run("gcbench --collector mark-sweep --heap 1m");

        assertThat(run.exit()).isEqualTo(4);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).contains("live in a heap of 1 MB");
    }

    @Test
    void aCollectionByTheHostIsReported() throws IOException {
        assertThat(run("probe -p deed=host-gc").out()).contains("warning: the host JVM collected");
    }

    @Test
    void everyWorkerCountsAmongTheThreadsThatShareTheProcessors() {
        assumeTrue(Runtime.getRuntime().availableProcessors() < 17, "each thread has a processor");

        assertThat(Cli.run("run", "gcbench", "-p", "depth=6", "-o", "workers=16", "--warmup=0")
                        .out())
                .contains("warning: 17 threads shared");
    }

    @Test
    void bothLogsAgreeWithTheResult() throws IOException {
        Path gcLog = folder.resolve("gc.log");
        Path hdrLog = folder.resolve("pauses.hlog");
        JsonNode json = run(
                        SMALL + "--collector cheney --warmup 1 --repeat 2 --json",
                        "--gc-log=" + gcLog,
                        "--hdr-log=" + hdrLog)
                .json();

        assertThat(Files.readAllLines(gcLog).stream().skip(1))
                .hasSize(2 * json.get("collections").intValue())
                .allMatch(
                        line -> line.matches(
                                "\\[\\d+\\.\\d{3}s]\\[info]\\[gc] GC\\(\\d+\\) Pause Full \\(Allocation Failure\\) \\dM->\\dM\\(2M\\) \\d+\\.\\d{3}ms"));
        long pauses = 0;
        try (HistogramLogReader reader = new HistogramLogReader(hdrLog.toFile())) {
            while (reader.nextIntervalHistogram() instanceof Histogram interval) {
                pauses += interval.getTag() == null ? interval.getTotalCount() : 0;
            }
        }
        assertThat(pauses).isPositive().isEqualTo(json.at("/pauses/count").longValue());
    }

    @Test
    void anOutputNeverReplacesTheTraceOrAnotherOutput() throws IOException {
        String text = "a T0 O1 S32 N0 C1\n";
        Path trace = Files.writeString(folder.resolve("one.trace"), text);
        Path log = folder.resolve("log");

        assertThat(run("--json", trace.toString(), "--gc-log=" + trace).exit()).isEqualTo(2);
        assertThat(run("probe", "--gc-log=" + log, "--hdr-log=" + log).exit()).isEqualTo(2);
        assertThat(trace).hasContent(text);
        assertThat(log).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--collector bakr | baker",
                "-o nosuch=1 | nosuch",
                "-p nosuch=1 | nosuch",
                "--fault nosuch | nosuch",
                "--repeat 0 | --repeat",
                "--warmup -1 | --warmup",
                "--warmup soon | --warmup must be auto or",
                "--mutators 0 | mutators",
                "--rate 0 | --rate",
                "--rate NaN | --rate",
                "--heap lots | lots",
                "--heap 9g | 8 GB",
                "--max-pause p99=5 | not a time",
                "--max-pause-work -1 | 0 or more",
                "--hold | --serve",
                "--heap 0x | 1.5x",
                "--heap 1m,2m | compare takes several",
                "--tolerance 5% | needs --baseline",
                "--rate 10 --no-latency | cannot go with",
                "--serve 70000 | 65535",
                "--collector dijkstra-classic --mutators 2 | 1 mutator"
            })
    void badInputGetsOneMessage(String arguments, String cause) throws IOException {
        Cli run = run("probe " + arguments);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).contains(cause);
    }
}
