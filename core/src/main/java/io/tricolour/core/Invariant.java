package io.tricolour.core;

import io.tricolour.core.internal.machine.Spelling;
import java.util.Arrays;
import java.util.Locale;

/** What a collector may promise and the checkers check. */
public enum Invariant implements Promise {
    /** While marking, no field of a black object refers to a white one. */
    NO_BLACK_TO_WHITE,
    /** No reachable object is freed. */
    NO_LOST_OBJECT,
    /** No mutator holds a reference into from-space. */
    TO_SPACE_ONLY,
    /** A moved object has one surviving copy. */
    ONE_COPY,
    /** Once the mutators have ended, two more cycles leave only what is reachable. */
    COLLECTED_IN_TWO_CYCLES,
    /** A program computes nothing that it could not compute with no collector. */
    FORBIDDEN_OUTCOME,
    /** Some thread can always move, and a mutator that runs alone finishes its operation. */
    NO_DEADLOCK,
    /** No weak reference to a strongly reachable object is cleared. It holds wherever they are supported. */
    NO_EARLY_CLEARING,
    /**
     * When an object is given up, all weak references to it, and to whatever leads to it, are cleared in one instant. So
     * all that a weak reference still leads to is intact. It holds wherever they are supported.
     */
    CLEARED_AT_ONCE,
    /**
     * Once the mutators have ended, two more cycles clear every weak reference whose target is not strongly reachable.
     * It holds wherever they are supported and {@link #COLLECTED_IN_TWO_CYCLES} is promised.
     */
    CLEARED_IN_TWO_CYCLES,
    /**
     * While every mutator keeps answering, no program can keep a cycle going for ever. It follows from {@link
     * #NO_DEADLOCK}.
     */
    CYCLE_ENDS,
    /**
     * The collector's thread does not sleep on while a mutator waits for room that a cycle would make. It follows from
     * {@link #NO_DEADLOCK}.
     */
    NO_LOST_WAKEUP,
    /**
     * No mutator retries an allocation for ever while collecting would make room, or without ever being {@linkplain
     * io.tricolour.core.spi.MutatorContext#isOutOfRoom out of room}. It follows from {@link #NO_DEADLOCK}.
     */
    ALLOCATION_ENDS,
    /**
     * Once everything has died, the heap holds as many objects as it did when new. It applies wherever {@link
     * #COLLECTED_IN_TWO_CYCLES} is promised.
     */
    ROOM_COMES_BACK,
    /** The inspector's calls that may run beside the mutators do not fail. Every collector is held to it. */
    SAFE_INSPECTION,
    /** What {@link ViolationException#invariant} gives for any of a collector's own. Promising it means nothing. */
    OWN;

    /** The name on the command line and in JSON, such as {@code no-black-to-white}. */
    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * The invariant with this label.
     *
     * @throws BadInputException if there is none
     */
    public static Invariant labelled(String label) {
        return Spelling.choose("invariant", label, Arrays.asList(values()), Invariant::label);
    }
}
