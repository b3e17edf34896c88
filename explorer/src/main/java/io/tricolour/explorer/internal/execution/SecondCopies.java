package io.tricolour.explorer.internal.execution;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks {@code one-copy} by {@link Inspector#movedTo}. Any word may hold such forwarding, in any encoding, so it asks
 * about each reachable old copy before a write and after it.
 */
final class SecondCopies {
    private final long[] words;
    private final Machine machine;
    private final Inspector inspector;
    private final Verifier verifier;

    SecondCopies(HeapSpec spec, long[] words) {
        this.words = words;
        this.machine = Machine.on(spec, new ArrayMemory(words));
        this.inspector = machine.collector().inspector();
        this.verifier = new Verifier(machine, Set.of());
    }

    /** Judges a write that is about to be made. */
    @Nullable
    Failure ofWrite(int address, long after) {
        long before = words[address];
        if (before == after || before == Header.POISON || after == Header.POISON) {
            return null;
        }
        try {
            verifier.check();
            for (int object : verifier.oldCopies()) {
                int first = Verifier.copyOf(inspector, object);
                words[address] = after;
                int second = Verifier.copyOf(inspector, object);
                boolean twice = second != 0 && second != first && !hasMovedTo(first, second);
                words[address] = before;
                if (twice) {
                    return Failure.forwardedTwice(object, first, second);
                }
            }
            return null;
        } catch (RuntimeException unsound) {
            // Stores may still be in buffers. If the inspector fails on a whole state, the verifier will say so.
            return null;
        } finally {
            words[address] = before;
        }
    }

    /** Shortening a chain of copies makes no new one. */
    private boolean hasMovedTo(int object, int copy) {
        return machine.layout().isInHeap(object) && Verifier.copyOf(inspector, object) == copy;
    }
}
