package io.tricolour.explorer.internal.execution;

import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.explorer.internal.program.Activity;
import io.tricolour.explorer.internal.program.Subject;

/** Ends a search from deep inside it, because an actor's next step cannot be worked out. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Failure failure;

    public Halt(Failure failure) {
        super(failure.message(), null, false, false);
        this.failure = failure;
    }

    public static Halt hiddenState(Subject subject, Activity activity, String evidence) {
        String who = activity.kind() == StepKind.COLLECT ? "its worker" : "the mutator " + activity.thread();
        return hiddenState(subject, "from one saved state, and reading the same values, " + who + " " + evidence);
    }

    public static Halt hiddenState(Subject subject, String evidence) {
        String message = subject.spec().collector().name() + " keeps state outside Memory and keepState: " + evidence;
        return new Halt(new Failure(Failure.HIDDEN_STATE, message, null));
    }

    public Failure failure() {
        return failure;
    }
}
