package io.tricolour.explorer.internal.program;

import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Inspector;
import java.util.Objects;

/** The inspector's calls that may run beside the mutators, numbered from 0. Each is held to {@code safe-inspection}. */
record Glances(Machine machine, Layout layout) {
    private static final int USED_WORDS = 0;
    private static final int PHASE = 1;
    private static final int FIRST_COLOUR = 2;
    private static final int MOST_COLOURS = 64;

    Glances(Machine machine) {
        this(machine, machine.layout());
    }

    int count() {
        return FIRST_COLOUR + Math.min(layout.heapWords(), MOST_COLOURS);
    }

    boolean isIdle() {
        return machine.collector().inspector().phase().equals("idle");
    }

    String describe(int glance) {
        return switch (glance) {
            case USED_WORDS -> "Inspector.usedWords";
            case PHASE -> "Inspector.phase";
            default -> "Inspector.colourAt(" + address(glance) + ")";
        };
    }

    void take(int glance) {
        Inspector inspector = machine.collector().inspector();
        long used = 0;
        try {
            switch (glance) {
                case USED_WORDS -> used = inspector.usedWords();
                case PHASE -> Objects.requireNonNull(inspector.phase(), "the phase is null");
                default -> Objects.requireNonNull(inspector.colourAt(address(glance)), "the colour is null");
            }
        } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
            throw violation(glance, "throws " + thrown);
        }
        // It may count a word twice, or take it off twice.
        if (used < -layout.heapWords() || used > 2L * layout.heapWords()) {
            throw violation(glance, "gives " + used + " for a heap of " + layout.heapWords() + " words");
        }
    }

    private ViolationException violation(int glance, String what) {
        return new ViolationException(
                Invariant.SAFE_INSPECTION, describe(glance) + ", which may run beside the other threads, " + what);
    }

    /** Every word of a small heap; in a larger one, words spread from the first to the last. */
    private int address(int glance) {
        long gaps = Math.max(1, count() - FIRST_COLOUR - 1);
        return layout.heapBase() + (int) ((glance - FIRST_COLOUR) * (layout.heapWords() - 1L) / gaps);
    }
}
