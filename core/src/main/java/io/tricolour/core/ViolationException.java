package io.tricolour.core;

/** The collector broke an invariant, so the heap can no longer be trusted. */
public final class ViolationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Promise promise;

    /** The message says what is wrong, without the invariant's name. */
    public ViolationException(Invariant invariant, String message) {
        this((Promise) invariant, message);
    }

    /** The same for any promise. */
    public ViolationException(Promise promise, String message) {
        super(message);
        this.promise = promise;
    }

    /** What was broken. */
    public Promise promise() {
        return promise;
    }

    /** The same as a built-in invariant, or {@link Invariant#OWN}. */
    public Invariant invariant() {
        return promise instanceof Invariant builtIn ? builtIn : Invariant.OWN;
    }

    @Override
    public String getLocalizedMessage() {
        return promise.label() + ": " + getMessage();
    }
}
