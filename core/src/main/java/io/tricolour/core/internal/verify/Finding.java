package io.tricolour.core.internal.verify;

import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.spi.Colour;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A reference that breaks an invariant, and a shortest way to it.
 *
 * @param root the address of the root where the way starts
 * @param path the objects on the way; the last one holds the reference, or the root does if there is none
 * @param target the reference
 * @param complaint the collector's words, if the invariant is its own. No reference need be to blame, and then the root is 0
 */
public record Finding(
        Defect defect,
        int root,
        List<Hop> path,
        int target,
        Promise invariant,
        @Nullable Phrase complaint) {
    private static final int HOPS_AT_EACH_END = 5;

    public Finding(Defect defect, int root, List<Hop> path, int target) {
        this(defect, root, path, target, defect.invariant, null);
    }

    /** An object on the way, and the field by which the way leaves it. That of a weak reference is its target. */
    public record Hop(int object, Colour colour, int field, boolean weak) {
        public Hop(int object, Colour colour, int field) {
            this(object, colour, field, false);
        }
    }

    /** What is wrong with the target. */
    public enum Defect {
        WHITE_BEHIND_BLACK(Invariant.NO_BLACK_TO_WHITE, "is white, and its black holder will not be scanned again"),
        FREED(Invariant.NO_LOST_OBJECT, "has been freed"),
        CONDEMNED(Invariant.NO_LOST_OBJECT, "is still white after marking, so the sweep will free it"),
        NO_COPY(Invariant.NO_LOST_OBJECT, "is forwarded to a place that holds no object"),
        NOT_A_REFERENCE(Invariant.NO_LOST_OBJECT, "is outside the heap: the word is freed or was never written"),
        FROM_SPACE(Invariant.TO_SPACE_ONLY, "is in from-space"),
        CLEARED_EARLY(Invariant.NO_EARLY_CLEARING, "is strongly reachable, and yet the collector has given it up"),
        WEAKLY_REACHED_GIVEN_UP(
                Invariant.CLEARED_AT_ONCE,
                "has been given up, though a weak reference that is not cleared leads to it"),
        WEAKLY_REACHED_FREED(
                Invariant.CLEARED_AT_ONCE,
                "has been freed or moved, though a weak reference that is not cleared leads there"),
        WEAKLY_REACHED_CONDEMNED(
                Invariant.CLEARED_AT_ONCE,
                "the sweep will free, though a weak reference that is not cleared leads to it"),
        NOT_CLEARED(Invariant.CLEARED_IN_TWO_CYCLES, "is not strongly reachable, two cycles after the threads ended"),
        OWN(Invariant.OWN, "");

        private final Invariant invariant;
        private final String predicate;

        Defect(Invariant invariant, String predicate) {
            this.invariant = invariant;
            this.predicate = predicate;
        }

        Invariant invariant() {
            return invariant;
        }
    }

    Finding against(Promise.Own own, Phrase words) {
        return new Finding(defect, root, path, target, own, words);
    }

    /** The object that holds the reference, or 0 if a root does. */
    public int holder() {
        return path.isEmpty() ? 0 : last().object();
    }

    /** The index of the holder's field, or -1 if a root holds the reference. */
    public int field() {
        return path.isEmpty() ? -1 : last().field();
    }

    /** Such as "b.0 refers to prize, which has been freed. Path: right -> b.0 (black) -> prize". */
    public String describe(Names names) {
        String sentence = (complaint == null ? whatIsWrong(names) : complaint.in(names)) + ".";
        if (path.isEmpty()) {
            return sentence;
        }
        StringBuilder way = new StringBuilder(sentence).append(" Path: ").append(names.root(root));
        int skipped = path.size() - 2 * HOPS_AT_EACH_END;
        for (int i = 0; i < path.size(); i++) {
            Hop hop = path.get(i);
            if (i < HOPS_AT_EACH_END || i >= HOPS_AT_EACH_END + skipped) {
                way.append(" -> ")
                        .append(names.object(hop.object()))
                        .append(hop.weak() ? ".target" : "." + hop.field());
                way.append(" (")
                        .append(hop.colour().name().toLowerCase(Locale.ROOT))
                        .append(')');
            } else if (i == HOPS_AT_EACH_END) {
                way.append(" -> ").append(skipped).append(" more");
            }
        }
        return way.append(" -> ").append(names.object(target)).toString();
    }

    private String whatIsWrong(Names names) {
        String refers = path.isEmpty()
                ? names.root(root) + " refers to "
                : names.object(holder()) + (last().weak() ? " refers weakly to " : "." + field() + " refers to ");
        return refers + names.object(target) + ", which " + defect.predicate;
    }

    private Hop last() {
        return path.get(path.size() - 1);
    }
}
