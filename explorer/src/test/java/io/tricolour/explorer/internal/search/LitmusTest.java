package io.tricolour.explorer.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.spi.Memory;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Each row is a program and the outcomes that arm has beyond those of sc. {@code R x acquire} loads, {@code W x plain 1}
 * stores, {@code U x 1} exchanges and {@code F} is a fence. An outcome is what each thread read, then the final values.
 */
class LitmusTest {
    private static final int BASE = 16;

    @ParameterizedTest
    @CsvFileSource(resources = "litmus.tsv", delimiter = '\t', numLinesToSkip = 1)
    void armAddsExactlyTheWeakOutcomes(String shape, String program, String weak) {
        Set<String> expected = new HashSet<>(outcomes(program, MemoryModel.SC));
        List<String> beyond = weak == null ? List.of() : List.of(weak.split("; "));
        assertThat(beyond).noneMatch(expected::contains);
        expected.addAll(beyond);
        assertThat(outcomes(program, MemoryModel.ARM)).as(shape).isEqualTo(expected);
    }

    private static Set<String> outcomes(String program, MemoryModel memory) {
        List<String> threads = List.of(program.split(" \\| "));
        RacingCode code =
                RacingCode.ofThreads(threads.stream().map(LitmusTest::code).toList());
        Result result = new Explorer(code.subject(), Settings.of(memory), Long.MAX_VALUE).search(null);
        assertThat(result.verdict()).isEqualTo(Verdict.SAFE);
        return result.outcomes().stream()
                .map(outcome -> describe(outcome, program, threads.size()))
                .collect(Collectors.toSet());
    }

    /** Its digits are a 1 and then what it has read. */
    private static Code code(String thread) {
        List<String[]> accesses = Arrays.stream(thread.split("; "))
                .map(access -> access.split(" "))
                .toList();
        return (memory, spare, digits) -> {
            long read = 1;
            for (String[] access : accesses) {
                int word = access.length == 1 ? 0 : spare + access[1].charAt(0) - 'x';
                switch (access[0]) {
                    case "R" -> read = BASE * read + load(memory, word, access[2]);
                    case "U" -> read = BASE * read + memory.getAndSet(word, Long.parseLong(access[2]));
                    case "W" -> store(memory, word, access[2], Long.parseLong(access[3]));
                    default -> memory.fence();
                }
            }
            return read;
        };
    }

    private static long load(Memory memory, int word, String ordering) {
        return switch (ordering) {
            case "plain" -> memory.loadPlain(word);
            case "acquire" -> memory.loadAcquire(word);
            default -> memory.loadVolatile(word);
        };
    }

    private static void store(Memory memory, int word, String ordering, long value) {
        switch (ordering) {
            case "plain" -> memory.storePlain(word, value);
            case "release" -> memory.storeRelease(word, value);
            default -> memory.storeVolatile(word, value);
        }
    }

    private static String describe(Map<String, Long> outcome, String program, int threads) {
        List<String> reads = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
            String digits = Long.toString(outcome.get((char) ('a' + thread) + ".n"), BASE)
                    .substring(1);
            reads.add(digits.isEmpty() ? "-" : String.join(" ", digits.split("")));
        }
        List<String> finals = new ArrayList<>();
        for (int word = 0; word < 3; word++) {
            if (program.contains(" " + (char) ('x' + word) + " ")) {
                finals.add(Long.toString(RacingCode.finalValue(outcome, word)));
            }
        }
        return String.join(" | ", reads) + " => " + String.join(" ", finals);
    }
}
