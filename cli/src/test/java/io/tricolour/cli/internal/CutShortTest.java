package io.tricolour.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

/** Commands that a plug-in or a signal ends. */
@Timeout(300)
class CutShortTest {
    private static final String IMPATIENT = "-D" + Watchdog.PATIENCE + "=0.5";

    @TempDir
    static Path classes;

    private static String plugin;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() throws Exception {
        Path sources = Path.of(CutShortTest.class
                .getResource("/io/tricolour/cli/plugin/unruly")
                .toURI());
        plugin = PluginFolder.compile(sources, classes, "Unruly") + " --collector unruly";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exit  | check hide-behind-black --junit . | a plugin ended the JVM at Unruly.java:18
            halt  | hunt --junit .                    | a plugin ended the JVM at Unruly.java:19
            spin  | check hide-behind-black --junit . | it spins at Unruly.onWrite(Unruly.java:20)
            block | hunt --junit .                    | it blocks at Unruly.onWrite(Unruly.java:21)
            block | orderings hide-behind-black       | it blocks at Unruly.onWrite(Unruly.java:21)
            spin  | run churn --heap 4m --warmup 0    | it spins at Unruly.onWrite(Unruly.java:20)
            """)
    void anUnrulyStepIsInconclusiveAndNamed(String how, String command, String message) throws Exception {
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
    void replayIsWatchedToo() throws Exception {
        Path saved = folder.resolve("lost.json");
        Cli.run("check", "hide-behind-black", "--collector=yuasa", "--fault=" + firstFaultOfYuasa(), "--save=" + saved);
        Files.writeString(
                saved,
                Files.readString(saved)
                        .replace("\"yuasa\"", "\"unruly\"")
                        .replaceFirst("\"fault\": \".*\"", "\"fault\": null"));

        Cli cli = run("replay lost.json --plugin=" + classes, "-Dunruly=block", IMPATIENT);

        assertThat(cli.exit()).as(cli.toString()).isEqualTo(3);
        assertThat(cli.err()).contains("Unruly.java:21");
    }

    @Test
    void manySlowStepsAreNotOneThatHangs() throws Exception {
        Cli cli = run("check hide-behind-black " + plugin, "-Dunruly=dawdle", IMPATIENT);

        assertThat(cli.exit()).as(cli.toString()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "check endless.gc hide-behind-black --collector dijkstra --fault no-barrier",
        "'hunt --collector dijkstra,steele --fault no-barrier --duration 2h'"
    })
    void aViolationIsToldAtOnceAndSavedOnASignal(String command) throws Exception {
        try (Forked forked =
                Forked.start(folder, folder.resolve("out"), command + " --save lost.json --junit . --report r.html")) {
            forked.awaitOutput("no-black-to-white: ");
            forked.process().destroy();

            assertThat(forked.end().exit()).isEqualTo(143);
        }
        assertThat(Cli.run("replay", folder.resolve("lost.json").toString()).exit())
                .isOne();
        assertThat(folder).isDirectoryContaining("glob:**.xml").isDirectoryContaining("glob:**r.html");
    }

    private Cli run(String arguments, String... options) throws Exception {
        try (Forked forked = Forked.start(folder, folder.resolve("out"), arguments, options)) {
            return forked.end();
        }
    }
}
