package io.tricolour.support.internal.results;

/** A test cannot go on, for a reason that the message tells in full. */
public final class NoVerdictException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NoVerdictException(String message) {
        super(message);
    }
}
