package io.tricolour.explorer.internal.automaton;

import io.tricolour.core.internal.machine.Layout;
import io.tricolour.explorer.internal.memory.Instruction;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * What the searches of many programs have seen a collector do: its branches, and its pairs of racing accesses. An access
 * is known by its kind and its region, and by those of the accesses before it. That tells places in the code apart nearly
 * as well as their lines would, with no walk of the stack.
 */
public final class Sights {
    private static final int ACCESSES_OF_A_BRANCH = 3;
    private static final int ACCESSES_OF_A_RACER = 2;

    private final LongSet seen = new LongOpenHashSet();
    private int[] regions = {};
    private long nodes;

    /** How many different things have been seen. */
    public int count() {
        return seen.size();
    }

    /** How many nodes all the automata had: a measure of how much collector code has run. */
    public long nodes() {
        return nodes;
    }

    /** Prepares for a search on this layout. */
    public void begin(Layout layout, int words) {
        regions = new int[words];
        for (Layout.Region region : layout.regions()) {
            Arrays.fill(
                    regions,
                    region.base(),
                    region.base() + region.words(),
                    region.name().hashCode());
        }
    }

    /** Notes the actors of a state that are about to touch one word, where one of them writes it. */
    public void meet(Position[] at) {
        for (int first = 0; first < at.length - 1; first++) {
            Instruction one = at[first].node.instruction;
            for (int second = first + 1; one != null && second < at.length; second++) {
                Instruction other = at[second].node.instruction;
                if (other != null && other.address() == one.address() && (writes(one) || writes(other))) {
                    long pair =
                            place(at[first].node, ACCESSES_OF_A_RACER) + place(at[second].node, ACCESSES_OF_A_RACER);
                    seen.add(pair + (second == at.length - 1 ? 1 : 0));
                }
            }
        }
    }

    /** Notes every access that an actor has made. */
    public void survey(Automaton automaton) {
        Deque<Node> open = new ArrayDeque<>(automaton.roots());
        while (!open.isEmpty()) {
            for (Node child : open.pop().children()) {
                if (child != null && child.instruction != null) {
                    nodes++;
                    seen.add(place(child, ACCESSES_OF_A_BRANCH));
                    open.push(child);
                }
            }
        }
    }

    private long place(Node node, int accesses) {
        long hash = 0;
        Node at = node;
        for (int left = accesses; left > 0 && at != null && at.instruction != null; left--) {
            Instruction access = at.instruction;
            int address = access.address();
            // A wild address is for the search to report.
            int region = address >= 0 && address < regions.length ? regions[address] : 0;
            hash = HashCommon.mix(hash + region) + access.method().hashCode();
            at = at.parent();
        }
        return HashCommon.mix(hash);
    }

    private static boolean writes(Instruction access) {
        return access.kind() != Instruction.Opcode.LOAD && access.kind() != Instruction.Opcode.FENCE;
    }
}
