package io.tricolour.workloads.internal.dump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadThread;
import io.tricolour.workloads.internal.RunResult;
import io.tricolour.workloads.internal.Shaped;
import io.tricolour.workloads.internal.Survivors;
import io.tricolour.workloads.internal.WorkloadRun;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DumpWorkloadTest {
    private static final int OBJECTS = 400;

    @TempDir
    Path folder;

    @Test
    void describesWhatStrongReferencesLeadTo() throws IOException {
        WrittenDump dump = new WrittenDump().root(1).root(1).root(77);
        dump.array(1, 2, 4, 5, 0, 0, 99)
                .array(2, 3)
                .array(3, 1)
                .weak(4, 3)
                .weak(5, 6)
                .array(6)
                .array(7, 1);

        assertThat(read(dump.end(), 1).shape())
                .containsEntry("objects", 5L + WrittenDump.CLASSES)
                .containsEntry("roots", 1L + WrittenDump.CLASSES)
                .containsEntry("weakReferences", 1L)
                .containsEntry("longestChain", 3L)
                .containsEntry("widestArray", 6L)
                .containsEntry("largestObjectBytes", 64L);
    }

    @Test
    void anyGraphKeepsItsSizeUnderAnyNumberOfMutators() throws IOException {
        for (int seed = 0; seed < 30; seed++) {
            RandomGraph graph = new RandomGraph(seed);
            DumpWorkload workload = read(graph.dump, 1 + seed % 4);

            RunResult copied = run(workload, "cheney");
            RunResult swept = run(workload, "mark-sweep");

            assertThat(copied.survivors()).as("seed %d", seed).isEqualTo(graph.live());
            assertThat(swept.survivors()).as("seed %d", seed).isEqualTo(graph.live());
            assertThat(copied.checksum()).isEqualTo(swept.checksum());
            assertThat(copied.operations()).isEqualTo(workload.operations());
            assertThat(copied.statistics().allocatedBytes())
                    .isEqualTo(8 * workload.demand().totalWords());
            assertThat(copied.statistics().collections()).isGreaterThan(2);
        }
    }

    @Test
    void aReferenceThatChangesIsAViolation() throws IOException {
        DumpWorkload sound =
                read(new WrittenDump().root(1).array(1, 2, 3).array(2).array(3).end(), 1);

        assertThat(run(new Tampered(sound), "cheney").violation()).hasMessageContaining("a field's target reads back");
    }

    @Test
    void aCutForeignOrOversizedFileIsRefusedWithItsCause() throws IOException {
        byte[] sound = new RandomGraph(1).dump;
        byte[] zipped = zip(sound);

        assertThat(read(zipped, 1).shape()).isEqualTo(read(sound, 1).shape());
        refused(Arrays.copyOf(sound, sound.length / 2), "cut off");
        refused(Arrays.copyOf(zipped, zipped.length / 2), "cut off");
        refused(WrittenDump.withoutEnd(sound), "cut off");
        refused(zip(WrittenDump.withoutEnd(sound)), "cut off");
        refused(new byte[0], "not a heap dump");
        refused(zip(new byte[100]), "not a heap dump");
        refused(new WrittenDump().claimLongs(1, 1 << 30).end(), "more than the limit of 8 GB");
        refused(new WrittenDump().claimLongs(1, 1 << 29).end(), "an array above the limit of 4 GB");
    }

    @Test
    void aDamagedDumpGivesAClearErrorOrAResult() throws IOException {
        byte[] sound = new WrittenDump()
                .root(1)
                .array(1, 2, 3, 4)
                .array(2, 1)
                .weak(3, 2)
                .array(4)
                .end();
        int refused = 0;
        for (int at = 0; at < sound.length; at++) {
            for (int flip : new int[] {0x01, 0xFF}) {
                byte[] damaged = sound.clone();
                damaged[at] ^= (byte) flip;
                try {
                    assertThat(run(read(damaged, 1), "cheney").violation())
                            .as("byte %d", at)
                            .isNull();
                } catch (BadInputException error) {
                    assertThat(error).hasMessageContaining("app.hprof: ");
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(50, 2 * sound.length - 50);
    }

    private void refused(byte[] file, String cause) {
        assertThatThrownBy(() -> read(file, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("app.hprof: ", cause);
    }

    private DumpWorkload read(byte[] file, int mutators) throws IOException {
        return DumpWorkload.read(Files.write(folder.resolve("app.hprof"), file), Map.of(), mutators, 1);
    }

    private static RunResult run(Workload workload, String collector) {
        try (WorkloadRun run = WorkloadRun.of(workload, CollectorType.named(collector))
                .heapBytes(96 << 10)
                .build()) {
            return run.execute();
        }
    }

    private static byte[] zip(byte[] bytes) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        }
        return zipped.toByteArray();
    }

    /** A tree, from bushy to a chain, with weak references and with others to a parent or to anywhere. */
    private static final class RandomGraph {
        private final List<List<Integer>> fields = new ArrayList<>();
        private final boolean[] weak = new boolean[OBJECTS + 1];
        final byte[] dump;

        RandomGraph(int seed) {
            Random random = new Random(seed);
            IntStream.rangeClosed(0, OBJECTS).forEach(id -> fields.add(new ArrayList<>()));
            for (int id = 2; id <= OBJECTS; id++) {
                int parent = Math.max(1, id - 1 - random.nextInt(1 << seed % 7));
                while (weak[parent]) {
                    parent--;
                }
                fields.get(parent).add(id);
                weak[id] = random.nextInt(20) == 0;
                if (weak[id] || random.nextInt(4) == 0) {
                    fields.get(id).add(random.nextBoolean() ? parent : random.nextInt(OBJECTS + 1));
                }
            }
            WrittenDump written = new WrittenDump().root(1);
            for (int id = OBJECTS; id > 0; id--) {
                int[] targets =
                        fields.get(id).stream().mapToInt(Integer::intValue).toArray();
                var unused = weak[id] ? written.weak(id, targets[0]) : written.array(id, targets);
            }
            dump = written.end();
        }

        /** A class has four references. */
        Survivors live() {
            long words = WrittenDump.CLASSES * 6L
                    + 2L * OBJECTS
                    + fields.stream().mapToInt(List::size).sum();
            return new Survivors(OBJECTS + WrittenDump.CLASSES, 8 * words, 0);
        }
    }

    /** Makes both fields of the last root refer to one object. */
    private record Tampered(DumpWorkload sound) implements Workload, Shaped {
        @Override
        public void build(Heap heap, Mutator mutator) {
            sound.build(heap, mutator);
            mutator.loadGlobal(0, 0);
            mutator.load(0, 0, WrittenDump.CLASSES);
            mutator.copy(0, 1, 0, 0, 1);
        }

        @Override
        public Map<String, Long> shape() {
            return sound.shape();
        }

        @Override
        public Demand demand() {
            return sound.demand();
        }

        @Override
        public int slots() {
            return sound.slots();
        }

        @Override
        public int globals() {
            return sound.globals();
        }

        @Override
        public long run(WorkloadThread thread) {
            return sound.run(thread);
        }
    }
}
