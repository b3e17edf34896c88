package io.tricolour.explorer.internal.automaton;

import io.tricolour.core.internal.driver.Status;
import io.tricolour.explorer.internal.automaton.Futures.Future;
import io.tricolour.explorer.internal.memory.Instruction;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Forgets dead values in the middle of a step. A node stands for all that its step has read so far, though little of
 * that may still matter; so a node with the same {@linkplain Futures future} as an earlier one is replaced by it.
 *
 * <p>Futures cover only the results seen so far. They are therefore compared again as the search goes on and before any
 * verdict, and if two merged nodes have come apart the search starts again.
 */
public final class NodeMerger {
    private static final int MOST_WAYS = 256;

    // More, so that a future that has merely grown is no reason to start again.
    private static final int MOST_WAYS_TO_CONFIRM = 16 * MOST_WAYS;
    // A future that is too large is the dearest to work out. At an access that keeps having such, tries get ever rarer.
    private static final int MISSES_BEFORE_BACKING_OFF = 4;

    private record Signature(Instruction instruction, Status status) {}

    private final Futures futures;
    private final Map<Signature, List<Node>> originals = new HashMap<>();
    private final Map<Node, @Nullable Future> known = new HashMap<>();
    private final Object2IntOpenHashMap<Instruction> tooLargeInARow = new Object2IntOpenHashMap<>();
    private final List<Node> met = new ArrayList<>();
    private boolean merging;

    NodeMerger(Futures futures) {
        this.futures = futures;
    }

    /** The node to stop at in place of this one. */
    public Node original(Node node) {
        if (!merging || node.instruction == null) {
            return node;
        }
        if (node.original == null) {
            node.original = findSlowPath(node, node.instruction);
            met.add(node);
        }
        return node.original;
    }

    /** Whether each node that was replaced still has the future of its replacement. */
    public boolean areConfirmed() {
        return met.stream().allMatch(node -> {
            Node original = Objects.requireNonNull(node.original);
            return original == node || isSame(future(node, MOST_WAYS_TO_CONFIRM), original);
        });
    }

    /** Forgets the replacements, for a new search that is to make them. */
    public void startMerging() {
        met.forEach(node -> node.original = null);
        met.clear();
        originals.clear();
        tooLargeInARow.clear();
        merging = true;
    }

    private Node findSlowPath(Node node, Instruction instruction) {
        int misses = tooLargeInARow.addTo(instruction, 1);
        Future future =
                misses < MISSES_BEFORE_BACKING_OFF || Integer.bitCount(misses) == 1 ? future(node, MOST_WAYS) : null;
        if (future == null) {
            return node;
        }
        tooLargeInARow.removeInt(instruction);
        List<Node> candidates =
                originals.computeIfAbsent(new Signature(instruction, node.status), kind -> new ArrayList<>());
        for (Node candidate : candidates) {
            if (isSame(future, candidate)) {
                return candidate;
            }
        }
        candidates.add(node);
        return node;
    }

    private boolean isSame(@Nullable Future future, Node original) {
        Future other = future(original, MOST_WAYS_TO_CONFIRM);
        return future != null && other != null && future.isSameAs(other);
    }

    /** A future only grows, so one that was too large stays so. */
    private @Nullable Future future(Node node, int mostWays) {
        Future future = known.get(node);
        if (future == null ? !known.containsKey(node) : !future.isUpToDate()) {
            future = futures.of(node, mostWays);
            known.put(node, future);
        }
        return future;
    }
}
