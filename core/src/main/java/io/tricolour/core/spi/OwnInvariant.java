package io.tricolour.core.spi;

import io.tricolour.core.BadInputException;
import java.util.function.Consumer;

/**
 * An invariant that a collector states itself. It is checked wherever {@code no-lost-object} is, and so by the explorer
 * between any two memory accesses, unless the heap is not {@linkplain Inspector#isConsistent consistent}.
 *
 * @param name the name for {@code --only} and in stories: lower-case words with hyphens
 * @param summary one line for {@code list invariants}
 * @param check calls {@link HeapView#require} wherever the invariant applies. Like an {@link Inspector}, it only reads, and
 *     depends on nothing but the view and the collector's {@link Memory}
 */
public record OwnInvariant(String name, String summary, Consumer<HeapView> check) {
    /** Checks the name. */
    public OwnInvariant {
        if (!name.matches("[a-z][a-z0-9-]*")) {
            throw new BadInputException(
                    "an invariant is named '" + name + "': a name is lower-case words with hyphens");
        }
    }
}
