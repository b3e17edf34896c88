package io.tricolour.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No command costs the user a file, or passes with an output missing. */
class OutputsTest {
    private static final String SCENARIO = "thread t:\n  x = new 0\n";
    private static final String VIOLATION = "check newborn --fault allocate-white";

    @TempDir
    Path folder;

    @BeforeEach
    void makeTheUsersFiles() throws IOException {
        Files.writeString(folder.resolve("a.gc"), SCENARIO);
        Files.writeString(folder.resolve("b.gc"), SCENARIO);
        Files.writeString(folder.resolve("wide.txt"), SCENARIO, StandardCharsets.UTF_16);
        Files.writeString(folder.resolve("my.trace"), "a T1 O1 S16 N1\n");
        Files.writeString(folder.resolve("p.jar"), "PK");
        Files.writeString(folder.resolve("ce"), "{\n  \"format\": \"tricolour-counterexample\"");
        Files.writeString(folder.resolve("base"), "{\n  \"schema\": 1,");
        Files.writeString(folder.resolve("notes"), "# only a comment");
        Files.createLink(folder.resolve("hard"), folder.resolve("notes"));
        Files.createSymbolicLink(folder.resolve("soft"), Path.of("a.gc"));
        Files.createSymbolicLink(folder.resolve("dangling"), Path.of("x"));
        Files.createSymbolicLink(folder.resolve("here"), Path.of("."));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            check --fault no-barrier --save @a.gc @b.gc             | it is a scenario
            check newborn --save @soft                              | it is a scenario
            check newborn --save @missing/../a.gc                   | it is a scenario
            hunt --save @wide.txt                                   | it is a scenario
            check --any-program --cleared @a.gc                     | it is a scenario
            experiment appel --report @soft                         | it is a scenario
            run --gc-log @my.trace                                  | it is a trace
            compare --csv @my.trace                                 | it is a trace
            check newborn --save @p.jar                             | it is code
            run --hdr-log @ce                                       | it is a counterexample
            check newborn --save @base                              | it is a saved result
            replay @ce --report @ce                                 | as an input
            check @notes --coverage-file @hard                      | as an input
            check newborn --save @x --report @x                     | for --save
            check newborn --save @dangling --report @here/x         | for --save
            run --gc-log @x --hdr-log @./x                          | for --gc-log
            check newborn --save @x --junit @x                      | for --save
            hunt --save @TEST-tricolour-hunt.xml --junit @          | for --save
            stress --junit @a.gc                                    | is not a folder
            check newborn --json --save /dev/stdout                 | standard output to itself
            """)
    void aHarmfulOutputIsRefusedBeforeAnyWork(String command, String cause) throws IOException {
        Map<Path, String> before = files();

        Cli cli = run(command);

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.err()).contains(cause).hasLineCount(1);
        assertThat(files()).isEqualTo(before);
    }

    @Test
    void earlierOutputsAreReplaced() {
        for (int time = 0; time < 2; time++) {
            assertThat(
                            run("check @a.gc --fault allocate-white --save @ce --report @page --coverage-file @ran --junit @")
                                    .exit())
                    .isOne();
        }
    }

    @Test
    void aFailedOutputCostsNeitherTheViolationNorTheOthers() {
        Cli violated = run(VIOLATION + " --save /dev/full --report @page.html");
        Cli safe = run("check newborn --report /dev/full --junit @");

        assertThat(violated.exit()).isOne();
        assertThat(violated.err()).contains("cannot write /dev/full");
        assertThat(folder.resolve("page.html")).content().contains("no-lost-object");
        assertThat(safe.exit()).isEqualTo(2);
        assertThat(folder.resolve("TEST-tricolour-check.xml")).content().contains("errors=\"1\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"check absent.gc", "check --memroy tso", "hunt --seed x", "stress --plugin absent.jar"})
    void aCommandThatFailsLeavesNoEarlierXml(String command) throws IOException {
        Path xml = Files.writeString(
                folder.resolve("TEST-tricolour-" + command.split(" ", -1)[0] + ".xml"), "<testsuite/>");

        assertThat(run(command + " --junit @").exit()).isEqualTo(2);
        assertThat(xml).doesNotExist();
    }

    @Test
    void standardOutputIsAddedToAndNeverReplaced() throws Exception {
        Path all = Files.writeString(folder.resolve("all.txt"), "earlier\n");

        try (Forked through = Forked.start(folder, all, VIOLATION + " --save /dev/stdout")) {
            assertThat(through.end().out())
                    .startsWith("earlier\n")
                    .containsSubsequence("VIOLATED", "\"schedule\"", "Saved");
        }
        try (Forked named = Forked.start(folder, all, VIOLATION + " --save all.txt")) {
            assertThat(named.end().exit()).isEqualTo(2);
        }
        assertThat(all).content().startsWith("earlier\n");
    }

    @Test
    void resultsThatCannotBePrintedAreNoSuccess() throws Exception {
        try (Forked full = Forked.start(folder, Path.of("/dev/full"), "check newborn --collector none --json")) {
            Cli cli = full.end();

            assertThat(cli.exit()).isEqualTo(3);
            assertThat(cli.err()).contains("cannot write the results to standard output");
        }
    }

    @Test
    void whatIsSavedCanBeRead() throws IOException {
        Files.writeString(folder.resolve("a.gc"), "# " + "垃圾回收".repeat(30_000) + "\n" + SCENARIO);

        assertThat(run("check @a.gc --fault allocate-white --save @lost").exit())
                .isOne();
        assertThat(run("replay @lost").exit()).isOne();
    }

    /** In the command, {@code @} stands for the folder. */
    private Cli run(String command) {
        return Cli.run(Stream.of(command.split(" "))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new));
    }

    private Map<Path, String> files() throws IOException {
        Map<Path, String> contents = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                contents.put(
                        file, Files.isRegularFile(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "");
            }
        }
        return contents;
    }
}
