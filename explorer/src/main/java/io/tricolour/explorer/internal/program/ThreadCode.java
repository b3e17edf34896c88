package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Actor;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operations that a mutator has still to perform in one stage. */
interface ThreadCode extends Actor {
    /** From {@link #execute}: the operation is complete. */
    int DONE = 0;

    /** From {@link #execute}: the thread is to leave the heap and come back. */
    int PARK = -1;

    /** From {@link #execute}: the operation has detached the thread, which is to come back. */
    int REATTACH = -2;

    /** From {@link #execute}: the operation has come to a poll inside it, and goes on at the next call. */
    int UNFINISHED = -3;

    /** From {@link #execute}: the thread is to ask for room once, as if the smallest object had found none. */
    int COLLECT = -4;

    /** From {@link #execute}: the same, and then it is to wait for the cycle's end. */
    int COLLECT_AND_WAIT = -5;

    /** From {@link #execute}: the thread is to wait for the least cycle, which no lack of room has asked for. */
    int COLLECT_UNPRESSED = -6;

    /** From {@link #execute}: the thread is to wait for a whole cycle of the worker's. */
    int COLLECT_ALL = -7;

    /** From {@link #execute}: the thread is to ask the inspector. */
    int INSPECT = -8;

    /** From {@link #execute}: the thread is to wait for the least cycle, which a lack of room may be the way to get. */
    int COLLECT_PRESSED = -9;

    /** How many different operations may come next. */
    int choices();

    /** See {@link ProgramThread#tier}. */
    default int tier(int choice) {
        return 0;
    }

    /** Whether the thread may end here. */
    boolean mayEnd();

    /** Tries an operation. Returns one of the constants, or the size in words of an object that found no room. */
    int execute(int choice, Operations operations);

    /** Moves past the operation. */
    void advance();

    /** Whether a failed allocation is tried again until it succeeds, as choice 0, rather than given up. */
    boolean insists();

    /** Forgets the place, once the thread has ended. */
    void end();

    Activity activity(StepKind kind, int choice);

    /** The next statement, if this is a block and has one. */
    default @Nullable Statement statement() {
        return null;
    }

    default long number(int index) {
        return 0;
    }

    /** The number locals, keyed {@code block.local}. */
    default Map<String, Long> numbers() {
        return Map.of();
    }

    /** Zeroes the number locals, once the outcome is known. */
    default void forgetNumbers() {}
}
