package io.tricolour.workloads.internal.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.workload.Workload;
import io.tricolour.support.internal.io.TextReader;
import io.tricolour.workloads.internal.RunResult;
import io.tricolour.workloads.internal.Survivors;
import io.tricolour.workloads.internal.WorkloadRun;
import java.io.ByteArrayInputStream;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceTest {
    /** In these tables a semicolon ends a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a T1 O1 S20 N0                                                                   | 0 | 0
            a T1 O1 S20 N0;+ T1 O1;+ T1 O1;- T1 O1                                           | 1 | 20
            a T1 O1 S20 N0;+ T1 O1;+ T2 O1;- T1 O1;- T2 O1                                   | 0 | 0
            a T1 O1 S0 N3;+ T1 O1;a T1 O2 S9 N0;w T1 P1 #2 O2                                | 2 | 9
            a T1 O1 S8 N1;+ T1 O1;a T1 O2 S9 N0;w T1 P1 #0 O2;w T1 P1 #0 O0                  | 1 | 8
            a T1 O1 S8 N1;w T1 P1 #0 O1;a T1 O2 S9 N0;+ T1 O2                                | 1 | 9
            a T1 O1 S8 N0;c T1 C3 F16 O1;a T1 O2 S9 N0;c T1 C4 F16 O2                        | 2 | 17
            a T1 O1 S8 N0;c T1 C3 F16 O1;a T1 O2 S9 N0;c T2 C3 F16 O2                        | 1 | 9
            a N0 Z-1 S8 qux O9223372036854775807 T1;+ O9223372036854775807 T1                | 1 | 8
            a T1 O1 S8 N0;r T1 O1 I3;s T1 P1 F-1;r T1 C2 F8;x T1 O1 L1;+ T1 O1;+ T1 O0       | 1 | 8
            % café;;\ta\tT1  O1 S8 N1 # new;# root;+ T1 O1 // keep;w T1 P1 #0 O1 #loop       | 1 | 8
            x T1                                                                             | 0 | 0
            """)
    void countsWhatIsLiveAtTheTracesOwnSizes(String lines, long objects, long bytes) {
        assertThat(replay(read(lines.replace(';', '\n'), 1)).survivors()).isEqualTo(new Survivors(objects, bytes, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            q T1 O1                                | 2: unknown operation 'q'
            aT1 O2 S8 N0                           | 2: unknown operation 'aT1'
            a T1 O2 N0                             | 2: 'a' needs the field S, the size in bytes
            a T1 O1 S8 N0                          | 2: object 1 is allocated a second time
            a T1 O0 S8 N0                          | 2: O0 is null
            a T1 O2 S-8 N0                         | 2: in 'S-8', the size in bytes must be a whole number
            a T1 O2 S1073741825 N0                 | 2: in 'S1073741825', the size in bytes is out of range
            a T1 O2 S8 N99999999999                | 2: in 'N99999999999', the number of references is out of range
            a T1 O9223372036854775808 S8 N0        | 2: in 'O9223372036854775808', the object is out of range
            + T1 O1 O1                             | 2: the field O is given twice
            + T1 O 1                               | 2: 'O' is no field
            + T1 O1 000                            | 2: '000' is no field
            ;+ T1 O2                               | 3: unknown object 2
            + T1 O1;- T2 O1                        | 3: object 1 is not among the roots of thread 2
            w T1 P1 #2 O1                          | 2: field 2 is past the end of object 1, which has N2
            w T1 P0 #0 O1                          | 2: P0 is null
            w T1 P1 #0                             | 2: 'w' needs the field O, the object (the file ends here
            c T1 C1 O1                             | 2: 'c' needs the field F
            r T1                                   | 2: 'r' needs an object (O or P) or a class (C)
            """)
    void aWrongLineIsNamed(String lines, String message) {
        assertThatThrownBy(() -> read("a T1 O1 S32 N2\n" + lines.replace(';', '\n'), 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("t.trace:" + message);
    }

    @Test
    void aFileWithNoOperationIsRefused() {
        assertThatThrownBy(() -> read("\n% nothing\n", 1)).hasMessage("t.trace: the trace holds no operation");
    }

    @Test
    void eachMutatorReplaysACopyOfATraceLongerThanTheSpoolsMemory() {
        RandomTrace trace = new RandomTrace(2, 20_000);
        Workload workload = read(trace.text(), 3);
        RunResult result = replay(workload);
        assertThat(result.survivors()).isEqualTo(new Survivors(3 * trace.liveObjects(), 3 * trace.liveBytes(), 0));
        assertThat(result.operations()).isEqualTo(workload.operations());
        assertThat(workload.demand().liveWords())
                .isBetween(3 * trace.liveBytes() / Long.BYTES, workload.demand().totalWords() / 4);
    }

    @Test
    void theDemandCoversObjectsThatAreRootedLate() {
        StringBuilder text = new StringBuilder("a T1 O1 S8000 N1\n");
        for (int id = 2; id <= 500; id++) {
            text.append("a T1 O" + id + " S8000 N1\nw T1 P" + id + " #0 O" + (id - 1) + "\n");
        }
        assertThat(read(text + "+ T1 O500\n", 1).demand().liveWords()).isGreaterThanOrEqualTo(500 * 1000);
    }

    @Test
    void linesCostNoMemory() {
        String start = "a T1 O1 S32 N2\n";
        String lines = "+ T1 O1\nw T1 P1 #0 O1\nr T1 O1 F8\nc T1 C1 F8 O1\n- T1 O1\n";
        long few = bytesAllocatedToRead(start + lines.repeat(10_000));
        long many = bytesAllocatedToRead(start + lines.repeat(100_000));
        assertThat(many - few).as("bytes for 450,000 more lines").isLessThan(100_000);
    }

    @Test
    void aDamagedTraceGivesAClearErrorOrAResult() {
        String sound = new RandomTrace(3, 30).text();
        String characters = "a+-wcrsxTOSNPCF#%0123456789  \t\n\r\0\u00ff\u00c2\u00a0\u001f\u008b";
        int refused = 0;
        for (int seed = 0; seed < 2000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            StringBuilder text = new StringBuilder(sound);
            for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
                int at = random.nextInt(text.length());
                char character = characters.charAt(random.nextInt(characters.length()));
                switch (random.nextInt(5)) {
                    case 0 -> text.setLength(at);
                    case 1 -> text.delete(at, at + random.nextInt(30));
                    case 2 -> text.insert(at, character);
                    case 3 -> text.insert(at, "9".repeat(random.nextBoolean() ? 2 : 19));
                    default -> text.setCharAt(at, character);
                }
            }
            try {
                assertThat(replay(read(text.toString(), 1)).violation())
                        .as("seed %d", seed)
                        .isNull();
            } catch (BadInputException clear) {
                assertThat(clear).as("seed %d", seed).hasMessageMatching("t\\.trace(:[1-9]\\d*)?: [ -~]+");
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 1950);
    }

    private static long bytesAllocatedToRead(String text) {
        byte[] bytes = text.getBytes(ISO_8859_1);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        TraceWorkload.read(TextReader.of("t.trace", new ByteArrayInputStream(bytes)), 1);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    private static Workload read(String text, int mutators) {
        return TraceWorkload.read(
                TextReader.of("t.trace", new ByteArrayInputStream(text.getBytes(ISO_8859_1))), mutators);
    }

    private static RunResult replay(Workload trace) {
        try (WorkloadRun run = WorkloadRun.of(trace, CollectorType.named("cheney"))
                .heapBytes(2 << 20)
                .build()) {
            return run.execute();
        }
    }
}
