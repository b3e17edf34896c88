package io.tricolour.explorer.internal.execution;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.internal.verify.Finding;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong at the end of a schedule.
 *
 * @param label the invariant's label, or {@link #HIDDEN_STATE}, {@link #EXCEPTION} or {@link #HEAP_EXHAUSTED}
 * @param message a sentence without its full stop, in which {@code @12} is the object at address 12
 * @param finding the verifier's account, if it was the verifier that objected, to word with the user's names
 */
public record Failure(
        String label, String message, @Nullable Finding finding) {
    /** A step depends on something that is neither in memory nor in its actor's saved state. */
    public static final String HIDDEN_STATE = "hidden-state";

    /** The collector's code threw, or accessed a word that does not exist. */
    public static final String EXCEPTION = "collector-exception";

    /** An allocation fails however many cycles run. */
    public static final String HEAP_EXHAUSTED = "heap-exhausted";

    /** The collector refuses an operation, as it may an object that is too large for the options given. */
    public static final String BAD_INPUT = "bad-input";

    public static Failure of(Promise invariant, String message) {
        return new Failure(invariant.label(), message, null);
    }

    public static Failure thrown(Throwable thrown) {
        if (thrown instanceof BadInputException) {
            boolean byCollector = Arrays.stream(thrown.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().equals(Operations.class.getName()));
            return new Failure(byCollector ? BAD_INPUT : EXCEPTION, String.valueOf(thrown.getMessage()), null);
        }
        return thrown instanceof ViolationException violation
                ? of(violation.promise(), String.valueOf(violation.getMessage()))
                : new Failure(EXCEPTION, thrown + " at " + Sources.of(thrown), null);
    }

    static Failure forwardedTwice(int object, int first, int second) {
        return of(
                Invariant.ONE_COPY,
                "object @" + object + " was forwarded to @" + first + " and then to @" + second
                        + ", so two copies are in use");
    }

    public static Failure runaway(String thread, Execution run) {
        return of(
                Invariant.NO_DEADLOCK,
                thread + " never finishes its step if it runs alone from here: it spins at " + run.source());
    }

    public static Failure stalled(boolean starved) {
        return starved
                ? new Failure(HEAP_EXHAUSTED, "an allocation fails however many cycles run", null)
                : of(Invariant.NO_DEADLOCK, "the threads that have not ended wait for ever, whatever the schedule");
    }

    boolean is(Promise invariant) {
        return label.equals(invariant.label());
    }
}
