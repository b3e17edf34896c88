package io.tricolour.stress.internal.conformance;

import io.tricolour.core.Heap;
import io.tricolour.support.internal.watch.Watchdog;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows the {@link Watchdog} the heap that a check is using, and ends that heap's threads if it hangs. */
final class HeapWatch {
    private volatile @Nullable Heap heap;

    private HeapWatch() {}

    /** Throws an {@link AssertionError} for whatever goes wrong. */
    static void run(String name, Consumer<HeapWatch> check) {
        HeapWatch watch = new HeapWatch();
        try {
            new Watchdog(watch::allocatedBytes, Duration.ZERO).run(Executors.callable(() -> check.accept(watch)));
        } catch (RuntimeException | Error failed) {
            Heap last = watch.heap;
            if (last != null && failed instanceof Watchdog.Stuck) {
                last.abort(failed);
            }
            throw new AssertionError(name + ": " + failed.getLocalizedMessage(), failed);
        }
    }

    Heap watch(Heap current) {
        heap = current;
        return current;
    }

    private long allocatedBytes() {
        Heap current = heap;
        return current == null ? 0 : current.statistics().allocatedBytes();
    }
}
