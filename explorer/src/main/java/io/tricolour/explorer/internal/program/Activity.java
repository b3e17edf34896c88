package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.driver.StepKind;

/**
 * What a step is for.
 *
 * @param thread the block's name, {@code collector}, or {@code m1}, {@code m2} and so on in a search of any program
 * @param statement the index of the block's current statement, or -1
 * @param text in a search of any program the operation, such as {@code x.0 = y}; for a worker with several kinds of
 *     cycle, the kind that it was asked for; otherwise empty
 */
public record Activity(String thread, StepKind kind, int statement, String text) {
    /** The text of a step that zeroes a slice of the object that its statement has allocated. */
    public static final String ZEROING = "zeroing";
}
