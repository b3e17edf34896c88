package io.tricolour.explorer.internal.reduction;

import io.tricolour.explorer.internal.automaton.Node;
import io.tricolour.explorer.internal.automaton.Position;
import io.tricolour.explorer.internal.automaton.Steps;
import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.memory.LateStore;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.storage.Writes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What arm adds to the macro step that is being tried. A write of its prefix or its head can be late, and its head can be
 * stale or slip under.
 *
 * <p>Gluing moves a prefix later and a tail earlier, which must not cost a late store any of its choices. What passes
 * through carriers is a conflict like any other. Beyond that, an access that {@linkplain AccessMode#orders orders} its
 * actor is never in a prefix, one that fixes the store is never in a tail, and one that could overtake it is in neither.
 */
final class LateSteps {
    private final LateStores stores;
    private final Lookahead lookahead;
    private final LateStore late = new LateStore();
    private final List<Node> nodes = new ArrayList<>();
    private final List<AccessMode> modes = new ArrayList<>();
    private int actor;
    private boolean isCutShort;
    private boolean overtakes;

    LateSteps(LateStores stores, Lookahead lookahead) {
        this.stores = stores;
        this.lookahead = lookahead;
    }

    void begin(int mover, int store) {
        actor = mover;
        late.copyOf(stores.get(store));
        isCutShort = false;
        overtakes = false;
        nodes.clear();
        modes.clear();
    }

    /** Ask only of an access that would otherwise go on in a tail. */
    boolean endsTail(Instruction next, long word) {
        boolean ends = touchesUnseen(next) || late.isFixedBy(actor, next.modeOn(word), next.address());
        isCutShort |= ends;
        return ends;
    }

    /** Ask only of an access that would otherwise go on in a prefix. */
    boolean endsPrefix(Instruction next) {
        if (next.mode().orders()) {
            return true;
        }
        isCutShort |= touchesUnseen(next);
        return touchesUnseen(next);
    }

    private boolean touchesUnseen(Instruction next) {
        return next.address() == late.address() && !late.isSeenBy(actor);
    }

    /** The other way in which an access can go on a word that holds {@code word}, if that is worth trying. */
    Move.@Nullable Type alternative(Node node, Instruction next, long word) {
        if (!late.exists()) {
            return node.mayBeLate && (node.mayBeSlippedUnder || next.after(word) != word) ? Move.Type.LATE : null;
        }
        if (late.mayBeStale(actor, next)) {
            return Move.Type.STALE;
        }
        return late.maySlipUnder(actor, next) ? Move.Type.SLIP : null;
    }

    /** Whether overtaking has the effect of the ordinary access, but for leaving more choices open. */
    boolean isAllOne(Instruction next, long word) {
        return next.mode().isStore()
                ? word == late.old() && word == next.operand()
                : next.result(word) == next.result(late.old());
    }

    /** Follows an access, and returns the value that it meets in place of {@code word}. */
    long perform(Node node, Instruction next, Move.Type action, long word) {
        long met = action.isReordered() ? late.old() : word;
        nodes.add(node);
        modes.add(next.modeOn(met));
        if (action.isReordered()) {
            overtakes |= !isAllOne(next, word);
            late.slipUnder(next.after(met));
        } else if (action == Move.Type.LATE) {
            late.begin(actor, next.mode(), next.address(), word);
        } else {
            late.note(actor, next.modeOn(met), next.address());
        }
        return met;
    }

    /**
     * Ends a step that is accepted. If it is another than it would be with no late store, it also leads to a state without
     * one, so that every state is searched with none: that is how a store stops being late.
     */
    void end(Position from, Position to, Writes writes, List<Move> moves, Consumer<Steps.Way> ways) {
        int trace = lookahead.number(new Trace(from, to, nodes, modes));
        ways.accept(new Steps.Way(writes, to, stores.number(late), overtakes, trace, moves));
        if (isCutShort || overtakes) {
            ways.accept(new Steps.Way(writes, to, LateStores.NONE, overtakes, trace, moves));
        }
    }
}
