package io.tricolour.support.internal.results;

/** A test cannot go on, for a reason that the message tells in full. */
public class NoVerdictException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String detail;

    public NoVerdictException(String message) {
        this(message, "");
    }

    protected NoVerdictException(String message, String detail) {
        super(message);
        this.detail = detail;
    }

    /** More to read, or nothing. */
    public String detail() {
        return detail;
    }
}
