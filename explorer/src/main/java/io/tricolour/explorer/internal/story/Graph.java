package io.tricolour.explorer.internal.story;

import io.tricolour.core.spi.Colour;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The heap at one moment: its objects, and the freed ones that something still refers to. */
public record Graph(String phase, List<Root> roots, List<Vertex> objects) {
    static final String FREE = "free";

    /**
     * A global, or a local that is not null.
     *
     * @param name such as {@code mailbox} or {@code taker.p}
     * @param thread null for a global
     */
    public record Root(
            String name, @Nullable String thread, @Nullable Integer target) {}

    /**
     * One copy of one object.
     *
     * @param id the same through the whole story; a copy, or a new object in a reused place, has another
     * @param colour {@code white}, {@code grey}, {@code black} or {@code free}
     * @param value its number, if it has one that can be read
     * @param fields the ids of their targets, or nulls; the one field of a weak reference is its target
     * @param cleared whether it is a weak reference that reads as null, whatever its field still holds
     */
    public record Vertex(
            int id,
            String name,
            String colour,
            boolean fromSpace,
            @Nullable Integer forwardedTo,
            @Nullable Long value,
            List<@Nullable Integer> fields,
            boolean weak,
            boolean cleared) {

        boolean is(Colour wanted) {
            return colour.equalsIgnoreCase(wanted.name());
        }

        boolean wasFreed() {
            return colour.equals(FREE);
        }
    }

    boolean isIdle() {
        return phase.equals("idle");
    }

    Optional<Vertex> node(@Nullable Integer id) {
        if (id == null) {
            return Optional.empty();
        }
        // Ids rise, so an object is at its id or a little before.
        for (int index = Math.min(id, objects.size() - 1); index >= 0; index--) {
            if (objects.get(index).id() == id) {
                return Optional.of(objects.get(index));
            }
        }
        return Optional.empty();
    }

    Optional<Root> root(String name) {
        return roots.stream().filter(root -> root.name().equals(name)).findFirst();
    }

    String nameOf(@Nullable Integer id) {
        return node(id).map(Vertex::name).orElse("null");
    }
}
