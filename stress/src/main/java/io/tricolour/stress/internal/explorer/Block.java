package io.tricolour.stress.internal.explorer;

import io.tricolour.core.internal.machine.Operations;
import java.util.List;

/**
 * Straight-line statements for one mutator. A block has no state: the explorer keeps the place and the numbers, and
 * does the attaching, polling, parking, retrying of allocations and detaching.
 */
public interface Block {
    /** From {@link #execute}: the statement is complete. */
    int DONE = 0;

    /** From {@link #execute}: the thread is to leave the heap and come back, which completes the statement. */
    int PARK = -1;

    /** From {@link #execute}: the statement has itself parked or detached, and the thread is to come back. */
    int REATTACH = -2;

    /** The name of the thread, and the prefix of its numbers in an outcome. */
    String name();

    /** How many statements there are. */
    int statements();

    /** The names of the number locals, in the order of the array that {@link #execute} is given. */
    List<String> numbers();

    /**
     * Runs one statement, catching nothing.
     *
     * @return {@link #DONE}, {@link #PARK}, {@link #REATTACH}, or the size in words of an object that could not be allocated
     */
    int execute(int statement, Operations operations, long[] numbers);
}
