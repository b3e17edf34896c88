package io.tricolour.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.support.internal.watch.Watchdog;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Commands that a plug-in or a signal ends. */
@Timeout(300)
class CutShortTest {
    private static final String IMPATIENT = "-D" + Watchdog.PATIENCE + "=0.5";

    @TempDir
    static Path classes;

    private static String plugin;
    private static List<String> source;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() throws Exception {
        Path sources = Path.of(CutShortTest.class
                .getResource("/io/tricolour/cli/plugin/unruly")
                .toURI());
        source = Files.readAllLines(sources.resolve("Unruly.java"));
        plugin = PluginFolder.compile(sources, classes, "Unruly") + " --collector unruly";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exit  | check hide-behind-black --junit . | a plugin ended the JVM at Unruly.java:
            exit  | run churn --heap 4m --warmup 0    | a plugin ended the JVM at Unruly.java:
            halt  | hunt --junit .                    | a plugin ended the JVM at Unruly.java:
            spin  | check hide-behind-black --junit . | it spins at Unruly.onWrite(Unruly.java:
            block | hunt --junit .                    | it blocks at Unruly.onWrite(Unruly.java:
            block | orderings hide-behind-black       | it blocks at Unruly.onWrite(Unruly.java:
            spin  | run churn --heap 4m --warmup 0    | it spins at Unruly.onWrite(Unruly.java:
            """)
    @Tag("long")
    void anUnrulyStepIsInconclusiveAndNamed(String how, String command, String place) throws Exception {
        String message = place + lineOf(how);
        Cli cli = run(command + " " + plugin, "-Dunruly=" + how, IMPATIENT);

        assertThat(cli.exit()).as(cli.toString()).isEqualTo(3);
        assertThat(cli.out() + cli.err()).contains(message);
        if (command.contains("--junit")) {
            assertThat(folder.resolve("TEST-tricolour-" + command.split(" ", -1)[0] + ".xml"))
                    .content()
                    .contains(message, "<error");
        }
    }

    @Test
    @Tag("long")
    void replayIsWatchedToo() throws Exception {
        Path saved = folder.resolve("lost.json");
        Cli.run("check", "ragged-start", "--collector=yuasa", "--fault=ragged-roots", "--save=" + saved);
        Files.writeString(
                saved,
                Files.readString(saved)
                        .replace("\"yuasa\"", "\"unruly\"")
                        .replaceFirst("\"fault\": \".*\"", "\"fault\": null"));

        Cli cli = run("replay lost.json --plugin=" + classes, "-Dunruly=block", IMPATIENT);

        assertThat(cli.exit()).as(cli.toString()).isEqualTo(3);
        assertThat(cli.err()).contains("Unruly.java:" + lineOf("block"));
    }

    @Test
    void manySlowStepsAreNotOneThatHangs() throws Exception {
        Cli cli = run("check hide-behind-black " + plugin, "-Dunruly=dawdle", IMPATIENT);

        assertThat(cli.exit()).as(cli.toString()).isZero();
    }

    /** The search before it has millions of states. */
    @Test
    void aViolationIsToldAtOnceAndSavedOnASignal() throws Exception {
        StringBuilder vast = new StringBuilder("global g\n");
        for (int thread = 0; thread < 4; thread++) {
            vast.append("thread t" + thread + ":\n" + "  x = new 1\n  y = g\n  x = null\n  park\n".repeat(4));
        }
        Files.writeString(folder.resolve("vast.gc"), vast);

        signal("check vast.gc hide-behind-black --collector dijkstra --fault no-barrier", "no-black-to-white: ");

        assertThat(folder.resolve("TEST-tricolour-check.xml"))
                .content()
                .contains("failures=\"1\"", "the command was interrupted");
    }

    @Test
    void soIsOneThatAHuntIsStillShrinking() throws Exception {
        signal("hunt --collector dijkstra,dijkstra-classic --fault no-barrier --duration 2h", "shrinking it");
    }

    private void signal(String command, String sign) throws Exception {
        String outputs = " --save lost.json --junit . --report page.html";
        try (Forked forked =
                Forked.start(folder, folder.resolve("out"), command + outputs, "-XX:ActiveProcessorCount=2")) {
            forked.awaitOutput(sign);
            forked.process().destroy();

            assertThat(forked.end().exit()).isEqualTo(143);
        }
        assertThat(Cli.run("replay", folder.resolve("lost.json").toString()).exit())
                .isOne();
        assertThat(folder.resolve("page.html")).content().contains("violated");
    }

    private static long lineOf(String how) {
        return 1
                + source.stream()
                        .takeWhile(line -> !line.contains('"' + how + '"'))
                        .count();
    }

    private Cli run(String arguments, String... options) throws Exception {
        try (Forked forked = Forked.start(folder, folder.resolve("out"), arguments, options)) {
            return forked.end();
        }
    }
}
