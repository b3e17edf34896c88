package io.tricolour.stress.internal.lincheck;

import io.tricolour.stress.internal.results.Problem;
import java.util.Objects;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jetbrains.lincheck.util.AnalysisSectionsKt;
import org.jspecify.annotations.Nullable;

/**
 * What Lincheck makes one of for each invocation. An exception in an operation would only pass for its result, so a
 * harness notes the first problem and fails its validation.
 */
public abstract class Harness {
    private static volatile @Nullable Object subject;
    private static long invocations;

    private volatile @Nullable Problem problem;

    Harness() {
        invocations++;
    }

    /**
     * Lincheck constructs harnesses without arguments, so what they test is left here. It instruments whatever a new
     * harness's fields lead to, and does not look at static ones.
     */
    static void prepare(@Nullable Object newSubject) {
        subject = newSubject;
        invocations = 0;
    }

    static <T> T subject(Class<T> type) {
        return type.cast(Objects.requireNonNull(subject));
    }

    static long invocations() {
        return invocations;
    }

    @Unseen
    final void note(Problem found) {
        if (problem == null) {
            problem = found;
        }
    }

    @Unseen
    final boolean hasFailed() {
        return problem != null;
    }

    /**
     * Lets Lincheck switch threads from inside an {@link Unseen} method. Instrumenting a whole collector makes an
     * invocation many times slower, and tells nothing more: all that its threads share is in the memory.
     */
    final void switchPoint(String word, int address, boolean write) {
        AnalysisSectionsKt.runOutsideIgnoredSection(() -> {
            if (write) {
                write(word, address);
            } else {
                read(word, address);
            }
            return this;
        });
    }

    /** Declared atomic, which makes a call one switch point and one line of the trace, with the value that is read. */
    long read(String word, int address) {
        return 0;
    }

    /** Like {@link #read}. */
    final void write(String word, int address) {}

    /** Runs once the threads have ended, unless something has gone wrong already. */
    abstract void judge();

    /** Releases whatever the invocation holds. */
    void close() {}

    @Unseen
    Problem explain(RuntimeException thrown) {
        return Problem.of(thrown);
    }

    @Validate
    public final void validate() {
        Problem found = conclude();
        if (found != null) {
            throw new Rejected(found);
        }
    }

    @Unseen
    final @Nullable Problem conclude() {
        try {
            if (problem == null) {
                judge();
            }
        } catch (RuntimeException thrown) {
            note(explain(thrown));
        } finally {
            close();
        }
        return problem;
    }

    /** Carries a problem through Lincheck. */
    static final class Rejected extends RuntimeException {
        private static final long serialVersionUID = 1;

        final Problem problem;

        Rejected(Problem problem) {
            super(problem.headline(), null, false, false);
            this.problem = problem;
        }
    }
}
