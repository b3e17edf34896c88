package io.tricolour.explorer.internal.reduction;

import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.Instruction;
import java.util.BitSet;

/** The words that an actor may yet come to in this stage, in each of the ways that can overtake a late store. */
@SuppressWarnings("EnumOrdinal") // The sets do not outlive the search.
final class Prospect {
    enum Use {
        /** A load or a store that is not volatile. */
        WEAK,
        /** A volatile one, or a compare-and-set. */
        VOLATILE,
        /** The same with nothing before it that {@linkplain AccessMode#orders orders} the actor. */
        UNORDERED,
        /** Any store. */
        STORE
    }

    private final BitSet[] words = {new BitSet(), new BitSet(), new BitSet(), new BitSet()};

    boolean has(Use use, int word) {
        return words[use.ordinal()].get(word);
    }

    void add(Use use, int word) {
        words[use.ordinal()].set(word);
    }

    void add(Prospect other) {
        for (int use = 0; use < words.length; use++) {
            words[use].or(other.words[use]);
        }
    }

    /** Makes this the prospect from just before an access. */
    void prepend(Instruction access) {
        AccessMode mode = access.mode();
        int word = access.address();
        if (mode.orders()) {
            // A stale load orders nothing, but the word that it was stale on is added again.
            words[Use.UNORDERED.ordinal()].clear();
        }
        if (mode.isLoad() || mode.isStore() || access.kind() == Instruction.Opcode.COMPARE_AND_SET) {
            add(mode.isVolatile() ? Use.VOLATILE : Use.WEAK, word);
            if (mode.isVolatile()) {
                add(Use.UNORDERED, word);
            }
        }
        if (mode.isStore()) {
            add(Use.STORE, word);
        }
    }

    boolean intersects(Prospect other) {
        for (int use = 0; use < words.length; use++) {
            if (words[use].intersects(other.words[use])) {
                return true;
            }
        }
        return false;
    }

    int size() {
        int size = 0;
        for (BitSet some : words) {
            size += some.cardinality();
        }
        return size;
    }

    void clear() {
        for (BitSet some : words) {
            some.clear();
        }
    }
}
