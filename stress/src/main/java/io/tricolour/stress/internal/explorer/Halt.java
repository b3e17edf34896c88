package io.tricolour.stress.internal.explorer;

/** Ends a search from deep inside it, because an actor's next step cannot be worked out. */
final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Failure failure;

    Halt(Failure failure) {
        super(failure.message(), null, false, false);
        this.failure = failure;
    }

    static Halt hiddenState(Subject subject, Activity activity, String evidence) {
        String who = activity.kind() == Activity.Kind.COLLECT ? "its worker" : "the mutator " + activity.thread();
        return hiddenState(subject, "from one saved state, and reading the same values, " + who + " " + evidence);
    }

    static Halt hiddenState(Subject subject, String evidence) {
        String message = subject.spec().collector().name() + " keeps state outside Memory and keepState: " + evidence;
        return new Halt(new Failure(Failure.HIDDEN_STATE, message, null));
    }

    Failure failure() {
        return failure;
    }
}
