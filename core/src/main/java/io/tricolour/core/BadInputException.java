package io.tricolour.core;

/** A setting or a file is wrong. The message is written for the user and needs no stack trace. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** For a fault that is in no file. */
    public BadInputException(String message) {
        super(message);
    }

    /** For a fault at a line of a file, counted from 1. */
    public BadInputException(String file, long line, String cause) {
        super(file + ":" + line + ": " + cause);
    }
}
