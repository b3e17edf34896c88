package io.tricolour.cli.internal.run;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.dashboards.internal.result.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs a plan's collector on {@link Rehearsal}s. The user did not ask for those, so nothing that goes wrong ends the run. */
final class Rehearser {
    private final Plan plan;
    private final int capacity;
    private final Duration patience;
    private @Nullable String warning;
    private volatile @Nullable Round round;
    private volatile boolean cancelled;

    Rehearser(Plan plan, int capacity, Duration patience) {
        this.plan = plan;
        this.capacity = capacity;
        this.patience = patience;
    }

    /** Any thread may call. */
    void cancel() {
        cancelled = true;
        Round now = round;
        if (now != null) {
            now.cancel();
        }
    }

    Optional<String> warning() {
        return Optional.ofNullable(warning);
    }

    void rehearse(Rehearsal rehearsal) {
        String failure = failureIn(rehearsal);
        if (failure != null) {
            warning = "the collector failed in the warm-up's rehearsal, on a heap of "
                    + ByteSize.format(rehearsal.heapBytes()) + ": " + failure;
        }
    }

    private @Nullable String failureIn(Rehearsal rehearsal) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        try {
            Plan small = plan.under(rehearsal);
            if (!small.collects()) {
                return null;
            }
            Round now = new Round(small, 0, false, capacity, List.of());
            round = now;
            Future<?> unused = timer.schedule(now::cancel, cancelled ? 0 : patience.toNanos(), TimeUnit.NANOSECONDS);
            return failureIn(now.execute(0));
        } catch (BadInputException refused) {
            return null;
        } catch (RuntimeException thrown) {
            return thrown.toString();
        } finally {
            timer.shutdownNow();
            round = null;
        }
    }

    private @Nullable String failureIn(Round.Ending ending) {
        if (!ending.violations().isEmpty()) {
            return ending.violations().get(0).message();
        }
        if (ending.verdict() == Verdict.INTERRUPTED && !cancelled) {
            return "it had not ended after " + patience.toSeconds() + " s";
        }
        return ending.verdict() == Verdict.FAILED && ending.error() != null
                ? ending.error().message()
                : null;
    }
}
