package io.tricolour.explorer.internal.automaton;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.program.RunStage;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A point in an actor's code, with all that it remembers there. A <em>root</em> is between steps, and its edges are the
 * actor's choices. Any other node is about to make an access, and its edges are the results; or its step has thrown.
 */
public final class Node extends Site {
    /** What an actor is like between steps, with the {@linkplain ProgramThread#tier tier} of each of its choices. */
    public record Rest(LocalState localState, RunStage stage, List<Integer> tiers) {
        public int choices() {
            return tiers.size();
        }
    }

    /** The way to a node from its root: the choice, and the accesses with their results. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record History(Rest rest, int choice, List<Instruction> instructions, long[] results) {}

    private static final long[] NO_LABELS = {};
    private static final Node[] NO_CHILDREN = {};

    public final Status status;
    public final @Nullable Rest rest;
    public final @Nullable Instruction instruction;
    public final @Nullable Failure failure;
    private final @Nullable Node parent;
    private final long labelFromParent;

    /** The position of an actor that is here with an empty store buffer, once one has stopped here. */
    @Nullable
    Position position;

    /** The node that {@link NodeMerger} has chosen to stand for this one. */
    @Nullable
    Node original;

    private long[] labels = NO_LABELS;
    private Node[] children = NO_CHILDREN;

    Node(Status status, Rest rest) {
        this.status = status;
        this.rest = rest;
        this.instruction = null;
        this.failure = null;
        this.parent = null;
        this.labelFromParent = 0;
    }

    Node(Node parent, long label, @Nullable Instruction instruction, @Nullable Failure failure) {
        this.status = parent.status == Status.FINISHED ? Status.RUNNING : parent.status;
        this.rest = null;
        this.instruction = instruction;
        this.failure = failure;
        this.parent = parent;
        this.labelFromParent = label;
    }

    public Rest rest() {
        return Objects.requireNonNull(rest);
    }

    @Nullable
    Node parent() {
        return parent;
    }

    /** A root's are null for the choices that have not been taken. */
    @Nullable
    Node[] children() {
        return children;
    }

    /** The way to this node, which is no root. */
    History history() {
        return Objects.requireNonNull(parent).historyOf(labelFromParent);
    }

    /** The way to the end of one of this node's edges. */
    History historyOf(long label) {
        Deque<Instruction> instructions = new ArrayDeque<>();
        Deque<Long> results = new ArrayDeque<>();
        Node at = this;
        long edge = label;
        while (at.parent != null) {
            instructions.addFirst(Objects.requireNonNull(at.instruction));
            results.addFirst(edge);
            edge = at.labelFromParent;
            at = at.parent;
        }
        long[] values = results.stream().mapToLong(Long::longValue).toArray();
        return new History(at.rest(), (int) edge, List.copyOf(instructions), values);
    }

    @Nullable
    Node child(long label) {
        if (rest != null) {
            return label < children.length ? children[(int) label] : null;
        }
        for (int i = 0; i < labels.length; i++) {
            if (labels[i] == label) {
                return children[i];
            }
        }
        return null;
    }

    void link(long label, Node child) {
        if (rest != null) {
            children = children.length > 0 ? children : new Node[rest.choices()];
            children[(int) label] = child;
            return;
        }
        labels = Arrays.copyOf(labels, labels.length + 1);
        children = Arrays.copyOf(children, labels.length);
        labels[labels.length - 1] = label;
        children[labels.length - 1] = child;
    }
}
