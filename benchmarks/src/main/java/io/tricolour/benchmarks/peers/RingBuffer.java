package io.tricolour.benchmarks.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The workload {@code ring-buffer} on plain Java arrays, at a fixed rate. Takes the window, the operations a second and
 * the number of untimed runs, and prints one JSON object for the run after those.
 */
public final class RingBuffer {
    private static final int MESSAGES = 1_000_000;
    private static final int MESSAGE_WORDS = 128;
    private static final long LEAD_IN_NANOS = 1_000_000_000;

    private final long[][] ring;

    private RingBuffer(int window) {
        ring = new long[window][];
    }

    public static void main(String[] args) throws IOException {
        int window = Integer.parseInt(args[0]);
        double intervalNanos = 1e9 / Double.parseDouble(args[1]);
        long[] latencies = new long[MESSAGES];
        long start = 0;
        long waitedBefore = 0;
        int untimed = Integer.parseInt(args[2]);
        for (int run = 0; run <= untimed; run++) {
            // Tricolour's runs each begin with an empty heap too.
            System.gc();
            leadIn(run == untimed ? LEAD_IN_NANOS : 0);
            waitedBefore = coreWaitNanos();
            start = new RingBuffer(window).run(intervalNanos, latencies);
        }
        long end = System.nanoTime();
        long waited = coreWaitNanos() - waitedBefore;
        Arrays.sort(latencies);
        System.out.println("{\"startNanos\": " + start + ", \"endNanos\": " + end + ", \"coreWait\": " + waited / 1e3
                + ", \"latency\": {\"p999Micros\": "
                + latencies[MESSAGES - MESSAGES / 1000 - 1] / 1e3 + ", \"maxMicros\": "
                + latencies[MESSAGES - 1] / 1e3 + "}}");
    }

    /** As before Tricolour's timed run. */
    private static void leadIn(long nanos) {
        for (long end = System.nanoTime() + nanos; System.nanoTime() - end < 0; ) {
            Thread.onSpinWait();
        }
    }

    private static long coreWaitNanos() throws IOException {
        return Long.parseLong(
                Files.readString(Path.of("/proc/thread-self/schedstat")).split(" ", -1)[1]);
    }

    /** Times each operation from when it was due, and returns when the first was. */
    private long run(double intervalNanos, long[] latencies) {
        long start = System.nanoTime();
        long now = start;
        for (int number = 0; number < MESSAGES; number++) {
            long due = start + (long) (number * intervalNanos);
            while (now - due < 0) {
                Thread.onSpinWait();
                now = System.nanoTime();
            }
            replaceOldest(number);
            now = System.nanoTime();
            latencies[number] = now - due;
        }
        return start;
    }

    private void replaceOldest(int number) {
        int place = number % ring.length;
        if (number >= ring.length) {
            int oldest = number - ring.length;
            check(ring[place], oldest, 0);
            check(ring[place], oldest, oldest % MESSAGE_WORDS);
            check(ring[place], oldest, MESSAGE_WORDS - 1);
        }
        long[] message = new long[MESSAGE_WORDS];
        for (int word = 0; word < MESSAGE_WORDS; word++) {
            message[word] = (long) number + word;
        }
        ring[place] = message;
    }

    private static void check(long[] message, long number, int word) {
        if (message[word] != number + word) {
            throw new IllegalStateException("message " + number + " has changed");
        }
    }
}
