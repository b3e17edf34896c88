package io.tricolour.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tricolour.cli.internal.Main;
import io.tricolour.support.internal.io.ChildJvm;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Commands in a JVM of their own, ended by a signal while a workload that would take a day is under way. */
@Timeout(120)
class InterruptionTest {
    @TempDir
    Path folder;

    private Process process;

    private void startAndAwaitWork(String... command) throws Exception {
        Path started = folder.resolve("started");
        List<String> arguments = new ArrayList<>(List.of(command));
        arguments.addAll(
                List.of(ProbeWorkload.plugin(folder), "probe", "--heap=8m", "--rate=1000", "--warmup=0", "--json"));
        arguments.addAll(List.of("-p", "operations=100000000", "-p", "deed=" + started));
        List<String> options = List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder);
        process = new ProcessBuilder(ChildJvm.command(options, Main.class.getName(), arguments))
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
        while (!Files.exists(started)) {
            assertThat(process.waitFor(10, TimeUnit.MILLISECONDS))
                    .as(Files.readString(folder.resolve("err")))
                    .isFalse();
        }
    }

    private JsonNode interrupt() throws Exception {
        process.destroy();
        assertThat(process.waitFor()).isEqualTo(143);
        return new ObjectMapper().readTree(folder.resolve("out").toFile());
    }

    @AfterEach
    void leaveNothingRunning() {
        ChildJvm.kill(process);
    }

    @Test
    void runServesMetricsMeanwhileAndThenPrintsWhatItHas() throws Exception {
        Path log = folder.resolve("gc.log");
        startAndAwaitWork("run", "--collector=probe", "--serve=0", "--max-pause=100s", "--gc-log=" + log);
        Matcher url = Pattern.compile("http://\\S+metrics").matcher(Files.readString(folder.resolve("err")));
        assertThat(url.find()).isTrue();
        try (InputStream metrics = URI.create(url.group()).toURL().openStream()) {
            assertThat(new String(metrics.readAllBytes(), StandardCharsets.UTF_8))
                    .contains("tricolour_pause_seconds_count{collector=\"probe\",kind=\"stall\"} 1");
        }

        JsonNode json = interrupt();

        assertThat(json.get("verdict").textValue()).isEqualTo("interrupted");
        assertThat(json.at("/pauses/maxWork").longValue()).isEqualTo(ProbeCollector.STALL_WORK);
        assertThat(json.at("/gates/0/passed").toString()).isEqualTo("false");
        assertThat(log).content().contains("(Allocation Stall)");
    }

    @Test
    void compareStopsItsChildAndPrintsWhatItHas() throws Exception {
        startAndAwaitWork("compare", "--collectors=probe,none");
        List<ProcessHandle> children = process.descendants().toList();

        JsonNode json = interrupt();

        assertThat(children).hasSize(2).noneMatch(ProcessHandle::isAlive);
        assertThat(json.get("runs")).hasSize(1);
        assertThat(json.at("/runs/0/verdict").textValue()).isEqualTo("interrupted");
        assertThat(json.at("/runs/0/pauses/count").intValue()).isEqualTo(1);
    }

    @Test
    void theChildrenEndEvenIfCompareIsKilledOutright() throws Exception {
        startAndAwaitWork("compare", "--collectors=none");
        ProcessHandle child =
                process.children().flatMap(ProcessHandle::children).findFirst().orElseThrow();
        try {
            process.destroyForcibly().waitFor();

            // An orphan that nobody reaps still counts as alive, but has no command any more.
            while (child.isAlive() && child.info().command().isPresent()) {
                TimeUnit.MILLISECONDS.sleep(10);
            }
            assertThat(child.info().command()).isEmpty();
        } finally {
            child.destroyForcibly();
        }
    }
}
