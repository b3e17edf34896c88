package io.tricolour.measure.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.measure.internal.jvm.Fork;
import io.tricolour.stress.workload.Workload;
import io.tricolour.support.internal.results.NoVerdictException;
import io.tricolour.workloads.internal.RunBuilder;
import io.tricolour.workloads.internal.WorkloadRun;
import io.tricolour.workloads.internal.Workloads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/**
 * Finds the least heap in which {@code mark-compact} runs the work. It does so in a JVM of its own, as a second collector
 * would spoil the compiled code of the one that is then measured.
 */
public final class LeastHeap {
    private static final double PRECISION = 1.02;
    private static final String COLLECTOR = "mark-compact";
    private static final String FOUND = "found ";
    private static final String FAILED = "failed ";
    private static final String TRYING = "trying ";

    private LeastHeap() {}

    /** The notes hear of each trial. */
    public static long find(Work work, Consumer<String> notes) throws IOException {
        work.requireRereadable("a heap such as 2x");
        List<String> arguments = new ArrayList<>(List.of(work.portableName(), "" + work.mutators(), "" + work.seed()));
        work.parameters().forEach((key, value) -> arguments.addAll(List.of(key, value)));
        String failure = "its JVM ended with no result";
        try (Fork fork = new Fork(
                        LeastHeap.class,
                        arguments,
                        new ProcessBuilder().redirectError(ProcessBuilder.Redirect.INHERIT));
                BufferedReader lines = fork.process().inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith(FOUND)) {
                    return Long.parseLong(line.substring(FOUND.length()));
                } else if (line.startsWith(FAILED)) {
                    failure = line.substring(FAILED.length());
                } else {
                    notes.accept(line.startsWith(TRYING) ? "tricolour: seeking the least heap: " + line : line);
                }
            }
        }
        throw new NoVerdictException("the least heap under " + COLLECTOR + " was not found: " + failure);
    }

    /** Takes the workload, the mutators, the seed, then each parameter's name and value. */
    public static void main(String[] arguments) {
        Fork.holdOnToParent();
        PrintStream out = new PrintStream(System.out, true, UTF_8);
        System.setOut(System.err);
        Map<String, String> parameters = new HashMap<>();
        for (int at = 3; at < arguments.length; at += 2) {
            parameters.put(arguments[at], arguments[at + 1]);
        }
        try {
            Workload workload = Workloads.resolve(
                    arguments[0], parameters, Integer.parseInt(arguments[1]), Long.parseLong(arguments[2]));
            RunBuilder builder = WorkloadRun.of(workload, CollectorType.named(COLLECTOR));
            long first = Math.max(2 * workload.demand().liveWords(), 1 << 17) * Long.BYTES;
            long least = bisect(Math.min(first, HeapSpec.MAX_HEAP_BYTES), bytes -> {
                out.println(TRYING + ByteSize.format(bytes));
                return Trial.isRefused(builder.heapBytes(bytes)) ? new Trial(false, 0) : Trial.of(builder, null);
            });
            out.println(FOUND + least);
        } catch (RuntimeException | Error thrown) {
            out.println(FAILED + thrown);
        }
        System.exit(0);
    }

    /**
     * A heap that only just fits takes longest, as it is collected so often. So what was seen alive raises the lower
     * bound, and the next trial is the one that would end the search.
     */
    static long bisect(long firstBytes, LongFunction<Trial> trial) {
        long tooSmall = 0;
        long enough = Long.MAX_VALUE;
        long next = firstBytes;
        while (enough > justAbove(tooSmall)) {
            Trial tried = trial.apply(next);
            if (tried.fits()) {
                enough = next;
                long alive = Math.min(tried.peakBytes(), enough) - Long.BYTES;
                next = alive > tooSmall ? justAbove(alive) : between(tooSmall, enough);
                tooSmall = Math.max(tooSmall, alive);
            } else if (next >= HeapSpec.MAX_HEAP_BYTES) {
                throw new NoVerdictException("the work does not fit in " + ByteSize.format(next));
            } else {
                tooSmall = next;
                next = enough == Long.MAX_VALUE
                        ? Math.min(2 * next, HeapSpec.MAX_HEAP_BYTES)
                        : between(tooSmall, enough);
            }
        }
        return enough;
    }

    private static long justAbove(long bytes) {
        return Math.max(bytes + Long.BYTES, wholeWords(bytes * PRECISION));
    }

    private static long between(long low, long high) {
        return Math.max(low + Long.BYTES, wholeWords(Math.sqrt((double) low * high)));
    }

    private static long wholeWords(double bytes) {
        return (long) bytes / Long.BYTES * Long.BYTES;
    }
}
