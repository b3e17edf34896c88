package io.tricolour.cli.internal.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.cli.internal.Cli;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.coverage.Coverage;
import io.tricolour.explorer.internal.coverage.ProbingLoader;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoverageTest {
    private static final String PLUGIN = """
            package mine;
            import io.tricolour.concurrent.marksweep.*;
            public class Mine extends ConcurrentMarkSweep {
                public String name() { return "mine"; }
                public String summary() { return "an insertion barrier"; }
                public Arming arming() { return Arming.HANDSHAKE; }
                public RootScan roots() { return RootScan.RESCAN; }
                public Newborn newborn() { return Newborn.BLACK; }
                public void onWrite(Write write) {
                    if (write.holder() == 0) {
                        write.shade(write.value());
                    } else {
                        Fields.shade(write);
                    }
                }
            }
            class Fields {
                static void shade(Write write) {
                    if (write.value() != 0) write.shade(write.value());
                }
                static int calledByNobody(int n) { return n > 0 ? 1 : 2; }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void aPluginsGapsAreListedByLineAndAFileAddsUpTwoCommands() throws IOException {
        Path source = Files.writeString(folder.resolve("Mine.java"), PLUGIN);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", folder.toString(), source.toString()))
                .isZero();
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(CollectorType.class.getName()), "mine.Mine");

        JsonNode first = checkPlugin("g = x");
        assertThat(gapsInPlugin(first)).containsExactly("10 onWrite 1 of 2", "19 shade 2 of 2");

        JsonNode both = checkPlugin("x.0 = x");
        assertThat(gapsInPlugin(both)).containsExactly("19 shade 1 of 2");
        assertThat(both.get("branches")).isEqualTo(first.get("branches"));
        assertThat(both.get("ran").asInt()).isGreaterThan(first.get("ran").asInt());
    }

    @Test
    void aCheckEndsWithTheShareAndItsStoryKeepsItsJavaLines() {
        Cli cli = Cli.run("check", "newborn", "--fault", "allocate-white", "--raw", "--coverage");

        assertThat(cli.exit()).isEqualTo(1);
        assertThat(cli.out())
                .containsPattern("Handshake\\.post\\(Handshake\\.java:\\d+\\)")
                .containsPattern("BlockAllocator\\.java:\\d+ +takeLarge +\\d+ of \\d+ branches, never called")
                .containsPattern("\nBranches that ran: dijkstra \\d\\d\\.\\d% \\(\\d+ of \\d+\\)\\.\n$")
                .doesNotContain("ProbingLoader", "jacoco");
    }

    @Test
    void runsOnMadeUpValuesUseTheCollectorThatRecordsNothing() {
        for (String fault : new String[] {null, "no-barrier"}) {
            Subject subject = Subject.of(
                    new Coverage(null, warning -> {}).counted(Faults.resolve("dijkstra", fault)),
                    Map.of(),
                    BuiltInScenarios.named("newborn"));

            assertThat(subject.spec().collector().getClass().getClassLoader()).isInstanceOf(ProbingLoader.class);
            assertThat(subject.uninstrumented().spec().collector().getClass().getClassLoader())
                    .isNotInstanceOf(ProbingLoader.class);
        }
    }

    @Test
    void aFileOfAnotherKindIsRefusedBeforeAnySearchAndKept() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "my notes");
        Cli cli = Cli.run("check", "newborn", "--coverage-file", notes.toString());

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.out()).isEmpty();
        assertThat(cli.err()).contains("notes.txt: not a whole coverage file").hasLineCount(1);
        assertThat(notes).hasContent("my notes");
    }

    private JsonNode checkPlugin(String write) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("write.gc"), "global g\ncycles 1\nthread t:\n x = new 1\n " + write + "\n");
        Cli cli = Cli.run(
                "check",
                scenario.toString(),
                "--collector=mine",
                "--plugin=" + folder,
                "--coverage-file=" + folder.resolve("ran.exec"),
                "--json");
        assertThat(cli.exit()).as(cli.err()).isZero();
        return cli.json().at("/coverage/collectors/0");
    }

    private static List<String> gapsInPlugin(JsonNode coverage) {
        List<String> gaps = new ArrayList<>();
        for (JsonNode gap : coverage.get("missed")) {
            if (gap.get("file").asText().equals("Mine.java")
                    && gap.get("branches").asInt() > 0) {
                gaps.add(gap.get("line") + " " + gap.get("method").asText() + " " + gap.get("missed") + " of "
                        + gap.get("branches"));
            }
        }
        return gaps;
    }
}
