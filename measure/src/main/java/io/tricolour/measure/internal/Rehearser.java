package io.tricolour.measure.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.dashboards.internal.result.Verdict;
import io.tricolour.support.internal.watch.Watchdog;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Runs a plan's collector on {@link Rehearsal}s. The user did not ask for those, so only a hang ends the run. */
final class Rehearser {
    // A shorter warm-up would end with the JIT still at the work that more rehearsals make for it.
    static final double LONG_RUN_SECONDS = 1.5;
    private static final double MOST_SECONDS = 3;
    private static final long QUIET_JIT_MILLIS = Rehearsal.LENGTH.toMillis() / 10;
    // One quiet rehearsal may lie inside one long compilation.
    private static final int QUIET_REHEARSALS = 2;

    private final Plan plan;
    private final int capacity;
    private final Duration patience;
    private final CurrentRound current;
    private final LongSupplier jitMillis;
    private @Nullable String warning;

    Rehearser(Plan plan, int capacity, Duration patience, CurrentRound current, LongSupplier jitMillis) {
        this.plan = plan;
        this.capacity = capacity;
        this.patience = patience;
        this.current = current;
        this.jitMillis = jitMillis;
    }

    Optional<String> warning() {
        return Optional.ofNullable(warning);
    }

    void beforeFirstRun() {
        rehearse(Rehearsal.first(plan.heap().mutators()));
    }

    void afterFirstRun(double runSeconds) {
        if (rehearse(Rehearsal.second(plan.heap().mutators())) && runSeconds >= LONG_RUN_SECONDS) {
            rehearseUntilQuiet(Math.min(runSeconds, MOST_SECONDS));
        }
    }

    /** A method that is left hot and not yet compiled is compiled at some later call, which may be in the timed part. */
    private void rehearseUntilQuiet(double mostSeconds) {
        long most = (long) (mostSeconds * 1000) / Rehearsal.LENGTH.toMillis();
        int quiet = 0;
        for (int done = 0; done < most && quiet < QUIET_REHEARSALS; done++) {
            long before = jitMillis.getAsLong();
            if (!rehearse(Rehearsal.tiny(plan.heap().mutators()))) {
                return;
            }
            quiet = jitMillis.getAsLong() - before <= QUIET_JIT_MILLIS ? quiet + 1 : 0;
        }
    }

    /** Whether it ran to its end. */
    private boolean rehearse(Rehearsal rehearsal) {

        try {
            Plan small = plan.under(rehearsal);
            if (!small.collects()) {
                return false;
            }
            Round round = new Round(small, 0, false, capacity, List.of());
            current.begin(round);

            Round.Ending ending = round.execute(0, patience);
            warnOf(failureIn(ending), rehearsal);
            return ending.verdict() == Verdict.OK;
        } catch (BadInputException refused) {
            return false;
        } catch (Watchdog.Stuck stuck) {
            throw stuck;
        } catch (RuntimeException thrown) {
            warnOf(thrown.toString(), rehearsal);
            return false;
        } finally {

            current.drop();
        }
    }

    private void warnOf(@Nullable String failure, Rehearsal rehearsal) {
        if (failure != null && warning == null) {
            warning = "the collector failed in the warm-up's rehearsal, on a heap of "
                    + ByteSize.format(rehearsal.heapBytes()) + ": " + failure;
        }
    }

    private @Nullable String failureIn(Round.Ending ending) {
        if (ending.verdict() == Verdict.INTERRUPTED && !current.isCancelled()) {
            return "it had not ended after " + patience.toSeconds() + " s";
        }
        return ending.cause() == null || ending.verdict() == Verdict.HEAP_TOO_SMALL
                ? null
                : ending.cause().toString();
    }
}
