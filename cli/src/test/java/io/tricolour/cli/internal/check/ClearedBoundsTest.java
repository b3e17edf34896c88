package io.tricolour.cli.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.cli.internal.Cli;
import io.tricolour.cli.internal.Main;
import io.tricolour.support.internal.io.ChildJvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ClearedBoundsTest {
    private static final String WITHOUT_END =
            "check --any-program --collector dijkstra --objects 2 --mutators 2 --locals 2";

    @TempDir
    Path folder;

    @Test
    void theFileAndTheJsonHaveEachBoundAndNothingOlder() throws Exception {
        Path file = Files.writeString(folder.resolve("cleared.txt"), "cleared by another command\n");
        String command = "check --any-program --collector dijkstra --objects 1 --mutators 1 --locals 1 --operations 1";

        Cli cli = Cli.run((command + " --json --cleared " + file).split(" "));

        assertThat(cli.exit()).isZero();
        List<String> lines = Files.readAllLines(file);
        assertThat(lines).allMatch(line -> line.startsWith("dijkstra/any-program/sc cleared 1 operation, "));
        assertThat(lines).last().asString().contains("any number of cycles");
        JsonNode cleared = cli.json().at("/results/0/cleared");
        assertThat(cleared).hasSameSizeAs(lines);
        assertThat(cleared.at("/0/cycles").intValue()).isOne();
    }

    @Test
    @Timeout(120)
    @Tag("long")
    void aSignalEndsItWithTheLastBoundCleared() throws Exception {
        Path file = folder.resolve("cleared.txt");
        Path out = folder.resolve("out");
        List<String> arguments = List.of((WITHOUT_END + " --cleared " + file).split(" "));
        Process process = new ProcessBuilder(
                        ChildJvm.command(List.of("-XX:TieredStopAtLevel=1"), Main.class.getName(), arguments))
                .redirectErrorStream(true)
                .redirectOutput(out.toFile())
                .start();
        try {
            while (!Files.exists(file) || Files.size(file) == 0) {
                assertThat(process.waitFor(10, TimeUnit.MILLISECONDS))
                        .as(Files.readString(out))
                        .isFalse();
            }
            process.destroy();

            assertThat(process.waitFor()).isNotZero();
            List<String> lines = Files.readAllLines(file);
            String last = lines.get(lines.size() - 1).replaceAll(".* cleared | \\(.*", "");
            assertThat(out).content().contains("the search was interrupted; the last bound cleared is " + last);
        } finally {
            ChildJvm.kill(process);
        }
    }
}
