package io.tricolour.stress.internal.conformance;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.hunt.internal.RandomPrograms;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The conformance suite. It holds a collector to what it promises: one that may leak need only keep what is live. */
public final class Conformance {
    private Conformance() {}

    /** The checks that need no files. */
    public static List<ConformanceCheck> checks(CollectorType collector, Map<String, String> options) {
        Candidate candidate = new Candidate(collector, options);
        String oneMutator = collector.maxMutators() > 1 ? null : collector.name() + " takes one mutator only";
        String noWeak =
                candidate.supportsWeakReferences() ? null : collector.name() + " does not support weak references";
        return List.of(
                new ConformanceCheck(
                        "random-programs", null, dog -> RandomPrograms.checkSmallObjects(collector, options)),
                new ConformanceCheck(
                        "large-objects", null, dog -> RandomPrograms.checkLargeObjects(collector, options)),
                new ConformanceCheck("long-trace", null, dog -> TraceChecks.checkLongTrace(candidate, dog)),
                new ConformanceCheck("equal-checksums", null, dog -> WorkloadChecks.checkChecksums(candidate, dog)),
                new ConformanceCheck("several-mutators", oneMutator, dog -> WorkloadChecks.checkRaces(candidate, dog)),
                new ConformanceCheck("weak-references", noWeak, dog -> WeakReferences.check(candidate, dog)),
                new ConformanceCheck("exhaustion", null, dog -> Exhaustion.check(candidate, dog)),
                new ConformanceCheck("reported-work", null, dog -> ReportedWork.check(candidate)),
                new ConformanceCheck("misuse", null, dog -> Misuse.check(candidate, dog)));
    }

    /**
     * Replays the traces of a folder in a 2 MB heap. Its {@code expected.tsv} has a heading line, then for each trace
     * the file name, the objects live at its end, and their bytes.
     */
    public static ConformanceCheck traces(CollectorType collector, Map<String, String> options, Path folder) {
        Path table = folder.resolve("expected.tsv");
        return new ConformanceCheck(
                "recorded-traces",
                Files.exists(table) ? null : table + " is absent",
                dog -> TraceChecks.checkRecorded(new Candidate(collector, options), table, dog));
    }

    static void require(boolean condition, String failure) {
        if (!condition) {
            throw new AssertionError(failure);
        }
    }

    static void requireEqual(String what, long expected, long actual) {
        if (actual != expected) {
            throw new AssertionError(what + " is " + actual + ", but should be " + expected);
        }
    }
}
