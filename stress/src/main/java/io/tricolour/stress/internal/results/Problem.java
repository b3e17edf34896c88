package io.tricolour.stress.internal.results;

import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Promise;
import io.tricolour.core.ViolationException;
import io.tricolour.support.internal.results.NoVerdictException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/**
 * Why a test is not safe.
 *
 * @param invariant what was violated, or null if the test only failed to reach a verdict
 * @param message a line
 * @param detail traces and states, or empty
 * @param seed the one to start from to meet it again, if that is not the one that the test was given
 */
public record Problem(
        @Nullable Promise invariant,
        String message,
        String detail,
        @Nullable Long seed) implements Serializable {
    public Problem(@Nullable Promise invariant, String message, String detail) {
        this(invariant, message, detail, null);
    }

    public static Problem inconclusive(String message) {
        return new Problem(null, message, "");
    }

    /** Only a {@link ViolationException} is a violation: anything else may as well be the tool's own failure. */
    public static Problem of(Throwable thrown) {
        if (thrown instanceof ViolationException violation) {
            return new Problem(violation.promise(), String.valueOf(violation.getMessage()), "");
        }
        if (thrown instanceof NoVerdictException undecided) {
            return new Problem(null, String.valueOf(thrown.getMessage()), undecided.detail());
        }
        if (thrown instanceof HeapExhaustedException) {
            return inconclusive(String.valueOf(thrown.getMessage()));
        }
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return new Problem(
                null,
                "the test broke with " + thrown.toString().lines().findFirst().orElse(""),
                trace.toString());
    }

    /** The same, with more to read after what it has. */
    public Problem followedBy(String more) {
        return new Problem(invariant, message, (detail + "\n" + more).strip(), seed);
    }

    /** The same, with more to read before what it has. */
    public Problem after(String introduction) {
        return new Problem(invariant, message, (introduction + "\n" + detail).strip(), seed);
    }

    public Problem withSeed(long failingSeed) {
        return new Problem(invariant, message, detail, failingSeed);
    }

    /** The message, after the invariant's name if there is one. */
    public String headline() {
        return invariant == null ? message : invariant.label() + ": " + message;
    }
}
