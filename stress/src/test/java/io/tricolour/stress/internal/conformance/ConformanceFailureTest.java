package io.tricolour.stress.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.internal.conformance.Sabotaged.Flaw;
import io.tricolour.stress.internal.results.Impatience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each check fails on a collector that deserves it. */
class ConformanceFailureTest {
    @ParameterizedTest
    @CsvSource({
        "random-programs, DROPS_STORES, seed 1",
        "random-programs, FORGETS_PARKED_ROOTS, finds a local null",
        "random-programs, LEAKS, collected-in-two-cycles",
        "large-objects, DROPS_STORES, seed 1",
        "long-trace, DROPS_STORES, forbidden-outcome",
        "long-trace, LEAKS, the heap is too small",
        "equal-checksums, DROPS_STORES, forbidden-outcome",
        "several-mutators, DROPS_STORES, forbidden-outcome",
        "exhaustion, STAYS_EXHAUSTED, exhausted with only 0",
        "exhaustion, DROPS_STORES, more live objects than it has room for",
        "reported-work, UNDERSTATES_WORK, reads or writes at least",
        "reported-work, OVERSTATES_WORK, reads or writes at most",
        "reported-work, HIDES_LAZY_MERGING, on large garbage after small",
        "misuse, FORGETS_PARKED_ROOTS, a slot has lost what it held"
    })
    void failsOnAFlaw(String name, Flaw flaw, String message) {
        assertThatThrownBy(check(name, new Sabotaged(flaw), Map.of())::run)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(message);
    }

    /** With no collector thread and one mutator, nothing depends on timing. */
    @ParameterizedTest
    @ValueSource(strings = {"random-programs", "long-trace", "equal-checksums"})
    void failsWithoutAReadBarrier(String name) {
        CollectorType faulty = Faults.resolve("baker", "no-read-barrier");
        assertThatThrownBy(check(name, faulty, Map.of("thread", "false", "pace", "1", "slice", "16"))::run)
                .isInstanceOf(AssertionError.class)
                .hasMessageFindingMatch("to-space-only|no-lost-object|forbidden-outcome");
    }

    @Test
    @ExtendWith(Impatience.class)
    void aHangIsAFailure() {
        assertThatThrownBy(() ->
                        check("misuse", new Sabotaged(Flaw.HANGS), Map.of()).run())
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("misuse: the run hung");
    }

    @Test
    void recordedTracesCatchALeakAndAWrongCount(@TempDir Path folder) throws IOException {
        CollectorType sound = CollectorType.named("mark-sweep");
        assertThat(Conformance.traces(sound, Map.of(), folder).skipReason()).endsWith("expected.tsv is absent");

        Files.writeString(folder.resolve("t.trace"), "a T1 O1 S40 N0\n+ T1 O1\na T1 O2 S16 N0\n");
        Files.writeString(folder.resolve("expected.tsv"), "trace\tobjects\tbytes\nt.trace\t1\t40\n");
        Conformance.traces(sound, Map.of(), folder).run();
        assertThatThrownBy(Conformance.traces(new Sabotaged(Flaw.LEAKS), Map.of(), folder)::run)
                .hasMessageContaining("collected-in-two-cycles");

        Files.writeString(folder.resolve("expected.tsv"), "trace\tobjects\tbytes\nt.trace\t1\t41\n");
        assertThatThrownBy(Conformance.traces(sound, Map.of(), folder)::run)
                .hasMessageContaining("is 40, but should be 41");
    }

    private static ConformanceCheck check(String name, CollectorType collector, Map<String, String> options) {
        return Conformance.checks(collector, options).stream()
                .filter(check -> check.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
