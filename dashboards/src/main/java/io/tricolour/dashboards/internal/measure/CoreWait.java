package io.tricolour.dashboards.internal.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The time for which one thread was ready to run while the kernel gave its core to another. That delays its operations,
 * in a pause or not. Linux tells it.
 */
final class CoreWait {
    static final Path THIS_THREAD = Path.of("/proc/thread-self");

    private @Nullable Path statistics;
    private @Nullable Long nanosAtBegin;
    private @Nullable Double micros;

    /** Follows the link, so that other threads can read what it leads to for this one. */
    void watch(Path thread) {
        try {
            statistics = thread.toRealPath().resolve("schedstat");
        } catch (IOException untold) {
            statistics = null;
        }
    }

    void begin() {
        nanosAtBegin = nanosSoFar();
    }

    /** The thread must still be alive. */
    void end() {
        Long nanos = nanosSoFar();
        micros = nanos == null || nanosAtBegin == null ? null : (nanos - nanosAtBegin) / 1e3;
    }

    /** Null until the end, and on a system that does not tell. */
    @Nullable
    Double micros() {
        return micros;
    }

    /** The file has the time run, the time waited and the turns had. A kernel that does not count them gives zeroes. */
    private @Nullable Long nanosSoFar() {
        if (statistics == null) {
            return null;
        }
        try {
            String[] counts = Files.readString(statistics).strip().split(" ", -1);
            return counts.length < 3 || counts[2].equals("0") ? null : Long.valueOf(counts[1]);
        } catch (IOException | NumberFormatException untold) {
            return null;
        }
    }
}
