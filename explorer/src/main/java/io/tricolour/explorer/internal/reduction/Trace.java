package io.tricolour.explorer.internal.reduction;

import io.tricolour.explorer.internal.automaton.Node;
import io.tricolour.explorer.internal.automaton.Position;
import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.memory.LateStore;
import java.util.List;
import java.util.Objects;

/** The accesses of a macro step, each with {@linkplain Instruction#modeOn the mode that it had}. */
record Trace(Position from, Position to, List<Node> nodes, List<AccessMode> modes) {
    Trace copy() {
        return new Trace(from, to, List.copyOf(nodes), List.copyOf(modes));
    }

    Instruction instruction(int index) {
        return Objects.requireNonNull(nodes.get(index).instruction);
    }

    /** Has a late store follow these accesses as ordinary ones. False if that changes where the step has to end. */
    boolean applyTo(LateStore late) {
        for (int i = 0; i < nodes.size(); i++) {
            int address = instruction(i).address();
            if ((address == late.address() && !late.isSeenBy(from.actor))
                    || late.isFixedBy(from.actor, modes.get(i), address)) {
                return false;
            }
            late.note(from.actor, modes.get(i), address);
        }
        return true;
    }

    /** Grows whenever more is learnt of these accesses. */
    int knowledge() {
        int facts = 0;
        for (Node node : nodes) {
            facts += (node.contended ? 1 : 0) + (node.mayBeLate ? 1 : 0) + (node.mayBeSlippedUnder ? 1 : 0);
        }
        return facts;
    }
}
