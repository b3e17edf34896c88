package io.tricolour.core;

/** The collector broke an invariant, so the heap can no longer be trusted. */
public final class ViolationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Invariant invariant;

    /** The message says what is wrong, without the invariant's name. */
    public ViolationException(Invariant invariant, String message) {
        super(message);
        this.invariant = invariant;
    }

    /** The invariant that was broken. */
    public Invariant invariant() {
        return invariant;
    }

    @Override
    public String getLocalizedMessage() {
        return invariant.label() + ": " + getMessage();
    }
}
