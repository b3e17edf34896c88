package io.tricolour.cli.internal.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.cli.internal.Cli;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.support.internal.io.ChildJvm;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs dumps that {@code jcmd} takes of a JVM whose heap is known. */
class HeapDumpTest {
    private static final int CHAIN = 20_000;
    private static final int WIDTH = 30_000;
    private static final int WEAKLY_HELD_BYTES = 4 << 20;
    private static final String SECRET = "correct-horse-battery";

    @TempDir
    static Path folder;

    private static Path plain;
    private static Path zipped;

    /** Holds its heap until its input ends. */
    static final class Program {
        private record Link(Object next, String text) {}

        private static final List<Object> KEPT = new ArrayList<>();

        private Program() {}

        public static void main(String[] arguments) throws IOException {
            fill();
            System.out.println();
            System.exit(System.in.read() + KEPT.size());
        }

        private static void fill() {
            Object chain = "";
            for (int link = 0; link < CHAIN; link++) {
                chain = new Link(chain, SECRET);
            }
            KEPT.addAll(List.of(chain, new Object[WIDTH], new WeakReference<>(new byte[WEAKLY_HELD_BYTES])));
        }
    }

    @BeforeAll
    static void dumpAJvm() throws IOException {
        plain = folder.resolve("app.hprof");
        zipped = folder.resolve("app dump");
        Process program = ChildJvm.start(
                new ProcessBuilder(ChildJvm.command(List.of("-Xms256m"), Program.class.getName(), List.of())));
        try {
            assertThat(program.getInputStream().read()).isNotNegative();
            // With no collection first, what is only weakly held is still there.
            dump(program, "-all", plain);
            dump(program, "-gz=1", folder.resolve("app.gz"));
            Files.move(folder.resolve("app.gz"), zipped);
        } finally {
            ChildJvm.kill(program);
        }
    }

    private static void dump(Process program, String option, Path file) {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        ChildJvm.start(new ProcessBuilder(jcmd, String.valueOf(program.pid()), "GC.heap_dump", option, file.toString()))
                .onExit()
                .join();
        assertThat(file).isNotEmptyFile();
    }

    @Test
    void theShapeIsKeptAndNoTextIs() throws IOException {
        Path report = folder.resolve("report.html");
        Cli cli = run(plain, "--json", "--report=" + report);
        JsonNode run = cli.json();
        JsonNode shape = run.get("shape");

        assertThat(shape.get("longestChain").asInt()).isBetween(CHAIN, CHAIN + 10);
        assertThat(shape.get("widestArray").asInt()).isEqualTo(WIDTH);
        assertThat(shape.get("weakReferences").asInt()).isPositive();
        assertThat(plain.toFile().length()).isGreaterThan(zipped.toFile().length() + WEAKLY_HELD_BYTES);
        assertThat(shape.get("largestObjectBytes").asInt()).isLessThan(WEAKLY_HELD_BYTES);
        assertThat(run.get("liveObjects")).isEqualTo(shape.get("objects"));
        assertThat(run.get("liveBytes")).isEqualTo(shape.get("bytes"));
        assertThat(run.get("collections").asInt()).isGreaterThan(2);
        assertThat(Files.readString(plain, ISO_8859_1)).contains(SECRET);
        assertThat(cli.out() + cli.err() + Files.readString(report)).doesNotContain(SECRET, "Link");
    }

    @Test
    void buildingTheGraphIsInNoFigure() {
        JsonNode run = run(plain, "--json", "-p", "turnover=0").json();

        assertThat(run.get("allocatedObjects").asInt()).isZero();
        assertThat(run.get("collections").asInt()).isZero();
        assertThat(run.get("liveObjects").asInt()).isGreaterThan(CHAIN);
    }

    @Test
    void aZippedDumpOfAnyNameIsDescribed() {
        assertThat(run(zipped, "--mutators=2").out())
                .containsPattern("longest chain\\D+20,00")
                .contains("30,000");
    }

    /** One collector gives every object a cell of the largest one's size, which no real heap allows. */
    @Test
    @Tag("long")
    void theChecksumIsTheSameUnderEveryCollector() {
        assertThat(CollectorType.all().stream()
                        .filter(type -> !type.name().equals("dijkstra-classic"))
                        .map(type ->
                                run(zipped, "--json", "-p", "turnover=4", "-p", "laps=2", "--collector=" + type.name()))
                        .map(cli -> cli.json().get("checksum").asText())
                        .distinct())
                .hasSize(1);
    }

    @Test
    @Tag("long")
    void compareReadsItToo() {
        Cli cli = Cli.run(
                "compare", zipped.toString(), "--collectors=cheney,baker", "--warmup=0", "--jitter=0", "--json");

        assertThat(cli.exit()).as(cli.err()).isZero();
        assertThat(cli.json().at("/runs/1/liveObjects")).isEqualTo(cli.json().at("/runs/0/shape/objects"));
    }

    @Test
    void aCutDumpIsBadInput() throws IOException {
        Path cut = Files.write(folder.resolve("cut.hprof"), Arrays.copyOf(Files.readAllBytes(plain), 1 << 20));

        Cli cli = Cli.run("run", cut.toString());

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.err()).contains("cut.hprof: the heap dump is cut off").hasLineCount(1);
    }

    private static Cli run(Path dump, String... more) {
        List<String> words = new ArrayList<>(List.of("run", dump.toString(), "--warmup=0", "--jitter=0"));
        words.addAll(List.of(more));
        Cli cli = Cli.run(words.toArray(String[]::new));
        assertThat(cli.exit()).as("%s: %s", words, cli.err()).isZero();
        return cli;
    }
}
