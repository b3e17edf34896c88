package io.tricolour.explorer.internal.reduction;

import io.tricolour.explorer.internal.automaton.Node;
import io.tricolour.explorer.internal.automaton.Position;
import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.memory.LateStore;
import io.tricolour.explorer.internal.memory.Move;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What arm adds to the macro step that is being tried. Only its head can be late, stale or slip under.
 *
 * <p>Gluing moves a prefix later and a tail earlier, which must not cost a late store any of its choices. So an access
 * that can make its actor see the store is never in a prefix, one that lands it is never in a tail, and an access to the
 * late word is in neither.
 */
final class LateSteps {
    private static final long EVERYONE = -1;

    private final Lookahead lookahead;
    private final LateStore late = new LateStore();
    private final List<Node> accesses = new ArrayList<>();
    private int actor;
    private long informed;
    private boolean differs;

    LateSteps(Lookahead lookahead) {
        this.lookahead = lookahead;
    }

    void begin(int mover, int lateness) {
        Lateness start = lookahead.table.get(lateness);
        actor = mover;
        late.copyOf(start.store);
        informed = start.informed;
        differs = false;
        accesses.clear();
    }

    /** Ask only of an access that would otherwise go on in a tail. */
    boolean endsTail(Instruction next) {
        boolean ends = touchesUnseen(next)
                || (late.exists()
                        && actor == late.writer()
                        && !late.hasLanded()
                        && LateStore.lands(late.mode(), next.mode()));
        differs |= ends;
        return ends;
    }

    /** Ask only of an access that would otherwise go on in a prefix. */
    boolean endsPrefix(Instruction next) {
        if (next.mode().acquires() || next.mode() == AccessMode.VOLATILE_STORE) {
            return true;
        }
        differs |= touchesUnseen(next);
        return touchesUnseen(next);
    }

    private boolean touchesUnseen(Instruction next) {
        return next.address() == late.address() && !late.isSeenBy(actor);
    }

    /** The other way in which a head can go on a word that holds {@code word}, if that is worth trying. */
    Move.@Nullable Type alternative(Node head, Instruction next, long word) {
        if (!late.exists()) {
            // Even a store of the same value can be slipped under, but nothing can slip under an update.
            return head.mayBeLate && (next.mode().isStore() || next.after(word) != word) ? Move.Type.LATE : null;
        }
        if ((informed & 1L << actor) == 0 && !isAllOne(next, word)) {
            return null;
        }
        if (late.mayBeStale(actor, next.mode(), next.address())) {
            return Move.Type.STALE;
        }
        return late.maySlipUnder(actor, next.mode(), next.address()) ? Move.Type.SLIP : null;
    }

    /** Whether overtaking has the effect of the ordinary access, but for leaving more choices open. */
    boolean isAllOne(Instruction next, long word) {
        return next.mode().isLoad()
                ? next.result(word) == next.result(late.old())
                : word == late.old() && word == next.operand();
    }

    /** Follows an access, and returns the value that it meets in place of {@code word}. */
    long perform(Node node, Instruction next, Move.Type action, long word) {
        accesses.add(node);
        if (action.isReordered()) {
            long old = late.old();
            if (!isAllOne(next, word)) {
                differs = true;
                informed = EVERYONE;
            }
            late.slipUnder(next.after(old));
            return old;
        }
        if (action == Move.Type.LATE) {
            late.begin(actor, next.mode(), next.address(), word);
        } else if (late.exists()) {
            late.note(actor, next.mode(), next.address());
            if (node.contended && late.hasLanded()) {
                informed |= 1L << actor;
            } else if (node.contended && actor == late.writer()) {
                informed = EVERYONE;
            }
        }
        return word;
    }

    /**
     * Whether the step is another than it would be with no late store. It then also leads to a state without one, so that
     * every state is searched with none: that is how a store stops being late, and how {@link Lookahead} learns.
     */
    boolean differs() {
        return differs;
    }

    /** Ends a step that is accepted, and returns the number of the lateness after it. */
    int end(Position from, Position to) {
        lookahead.addStep(from, to, accesses);
        return lookahead.table.of(late, informed).id;
    }
}
