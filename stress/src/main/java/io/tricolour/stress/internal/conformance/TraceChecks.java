package io.tricolour.stress.internal.conformance;

import static io.tricolour.stress.internal.conformance.Conformance.require;
import static io.tricolour.stress.internal.conformance.Conformance.requireEqual;

import io.tricolour.stress.workload.Workload;
import io.tricolour.support.internal.io.TextReader;
import io.tricolour.workloads.internal.Survivors;
import io.tricolour.workloads.internal.trace.RandomTrace;
import io.tricolour.workloads.internal.trace.TraceWorkload;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;

/** Replays traces whose live objects at the end are known. */
final class TraceChecks {
    private static final long HEAP_BYTES = 2 << 20;
    private static final int TIMES_THE_HEAP = 8;

    private record Known(String name, Workload workload, long liveObjects, long liveBytes) {}

    /** Made on first use, and shared by all collectors. */
    private static final class LongTrace {
        static final Known KNOWN = generate();

        private static Known generate() {
            RandomTrace trace = new RandomTrace(1, 100_000);
            byte[] text = trace.text().getBytes(StandardCharsets.US_ASCII);
            Workload workload = TraceWorkload.read(TextReader.of("random.trace", new ByteArrayInputStream(text)), 1);
            return new Known("the random trace", workload, trace.liveObjects(), trace.liveBytes());
        }
    }

    private TraceChecks() {}

    static void checkLongTrace(Candidate candidate, HeapWatch watchdog) {
        long allocatedBytes = LongTrace.KNOWN.workload.demand().totalWords() * Long.BYTES;
        require(allocatedBytes > TIMES_THE_HEAP * HEAP_BYTES, "the trace is too short to need many collections");
        replay(candidate, LongTrace.KNOWN, false, watchdog);
    }

    static void checkRecorded(Candidate candidate, Path table, HeapWatch watchdog) {
        try (TextReader rows = TextReader.open(table)) {
            int replayed = 0;
            for (rows.next(); rows.next(); replayed++) {
                String[] row = rows.text().split("\t", -1);
                Workload trace = TraceWorkload.read(table.resolveSibling(row[0]), 1);
                replay(
                        candidate,
                        new Known(row[0], trace, Long.parseLong(row[1]), Long.parseLong(row[2])),
                        true,
                        watchdog);
            }
            require(replayed > 0, table + " names no trace");
        }
    }

    private static void replay(Candidate candidate, Known trace, boolean verify, HeapWatch watchdog) {
        Survivors survivors = Objects.requireNonNull(
                candidate.run(trace.workload, HEAP_BYTES, verify, watchdog).survivors());
        long leaked = candidate.freesAllGarbage() ? 0 : survivors.unreachableObjects();
        requireEqual(
                "the number of live objects in " + trace.name, trace.liveObjects, survivors.liveObjects() - leaked);
        if (leaked == 0) {
            requireEqual("the live size of " + trace.name, trace.liveBytes, survivors.liveBytes());
        }
    }
}
