package io.tricolour.explorer.internal.memory;

import io.tricolour.core.internal.machine.Labelled;
import java.util.List;

/**
 * The smallest unit of a schedule.
 *
 * @param actor a mutator's number; the number of mutators stands for the worker that runs cycles, and higher ones for the extra workers
 * @param operand which of its alternatives a step takes for {@link Type#BEGIN}, otherwise the address
 */
public record Move(int actor, Type action, int operand) {
    /** How long a story these moves make. Of two that are as long, the one with less reordering is the simpler. */
    public static int cost(List<Move> moves) {
        int cost = moves.size();
        for (Move move : moves) {
            cost += move.action == Type.LATE || move.action.isReordered() ? 1 : 0;
        }
        return cost;
    }

    /** What happens in a move. */
    public enum Type implements Labelled {
        /** The actor begins a step. */
        BEGIN,
        /** It reads a word. */
        READ,
        /** It writes a word, or tries to, straight to memory. */
        WRITE,
        /** It passes a fence. */
        FENCE,
        /** It puts a store in its buffer. */
        BUFFER,
        /** The oldest store in its buffer reaches memory. */
        FLUSH,
        /** Every actor has finished a stage (setup, threads, last block), and the next begins. */
        NEXT_STAGE,
        /** It writes a word, and that is the {@link LateStore} until the next one or the end of the stage. */
        LATE,
        /** It reads the value that the late store replaced. */
        STALE,
        /** Its store slips under the late one, and leaves memory alone. */
        SLIP;

        /** Whether the access takes effect before the late store, though it is made after it. */
        public boolean isReordered() {
            return this == STALE || this == SLIP;
        }
    }
}
