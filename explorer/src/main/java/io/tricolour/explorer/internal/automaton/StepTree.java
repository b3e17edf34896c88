package io.tricolour.explorer.internal.automaton;

import io.tricolour.explorer.internal.storage.Memories;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The steps from one position, in a decision tree over the words that they depend on. Its nodes lie in one array, since
 * a search spends much of its time here waiting for the cache. Words are given as {@link Memories#valueNumbers}.
 */
public final class StepTree {
    // A node: the value that leads to it, its parent's next child, and the word that it asks for with its first child.
    private static final int VALUE = 0;
    private static final int SIBLING = 1;
    private static final int ADDRESS = 2;
    private static final int CHILD = 3;
    private static final int NODE = 4;

    // In place of an address. The child is then an index into the leaves.
    private static final int LEAF = -1;

    private static final int ROOT = 0;
    private static final int NONE = 0;
    private static final int[] NO_NODES = {};
    private static final Steps[] NO_LEAVES = {};

    private int[] nodes = NO_NODES;
    private int end;
    private Steps[] leaves = NO_LEAVES;
    private int leafCount;

    @Nullable
    public Steps find(int[] values) {
        if (end == 0) {
            return null;
        }
        int node = ROOT;
        while (nodes[node + ADDRESS] != LEAF) {
            node = child(node, values[nodes[node + ADDRESS]]);
            if (node == NONE) {
                return null;
            }
        }
        return leaves[nodes[node + CHILD]];
    }

    /** A footprint lists its words in the order of their first use, so each depends only on the values before it. */
    public void add(int[] values, Steps added) {
        int node = end == 0 ? newNode(0, NONE) : ROOT;
        for (int address : added.footprint.addresses) {
            if (nodes[node + ADDRESS] != address) {
                // New, or from before the steps were cut differently.
                nodes[node + ADDRESS] = address;
                nodes[node + CHILD] = NONE;
            }
            int child = child(node, values[address]);
            if (child == NONE) {
                child = newNode(values[address], nodes[node + CHILD]);
                nodes[node + CHILD] = child;
            }
            node = child;
        }
        if (leafCount == leaves.length) {
            leaves = Arrays.copyOf(leaves, 1 + 2 * leafCount);
        }
        nodes[node + ADDRESS] = LEAF;
        nodes[node + CHILD] = leafCount;
        leaves[leafCount++] = added;
    }

    public void clear() {
        nodes = NO_NODES;
        end = 0;
        leaves = NO_LEAVES;
        leafCount = 0;
    }

    private int child(int parent, int value) {
        int child = nodes[parent + CHILD];
        while (child != NONE && nodes[child + VALUE] != value) {
            child = nodes[child + SIBLING];
        }
        return child;
    }

    private int newNode(int value, int sibling) {
        if (end == nodes.length) {
            nodes = Arrays.copyOf(nodes, Math.max(4 * NODE, 2 * end));
        }
        nodes[end + VALUE] = value;
        nodes[end + SIBLING] = sibling;
        end += NODE;
        return end - NODE;
    }
}
