package io.tricolour.stress.internal.explorer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an actor stands in a stored state: a node, and the stores that it has made but nobody else sees yet. A
 * <em>pool</em> stands for any one of several such positions.
 */
final class Position {
    /** A store in a buffer. Its site is its way from there into memory. */
    static final class Store extends Site {
        final int address;
        final long value;

        Store(int address, long value) {
            this.address = address;
            this.value = value;
        }
    }

    final int id;
    final int actor;
    final Node node;
    final List<Store> buffer;
    final boolean drained;

    /** The positions in the pool, or else this one. */
    final List<Position> members;

    final StepTree known = new StepTree();

    /** For each word, what others do to it while the actor stands here, as a {@link Footprint} mask. */
    final long[] concurrent;

    /** For each word, what others must not do for the steps that end here to be atomic. */
    final long[] guard;

    /** Whether the steps from here have to be taken again, in every state. */
    boolean stale;

    /** The steps from here, on the memory that {@link #stepsVisit} stands for. */
    @Nullable
    Steps steps;

    long stepsVisit;
    long observedVisit;

    Position(int id, int actor, Node node, List<Store> buffer, List<Position> pooled, int words) {
        this.id = id;
        this.actor = actor;
        this.node = node;
        this.buffer = buffer;
        this.drained = buffer.isEmpty();
        this.members = pooled.isEmpty() ? List.of(this) : pooled;
        this.concurrent = new long[words];
        this.guard = new long[words];
    }

    boolean isInsideRunningStep() {
        return drained && node.instruction != null && node.status == Role.Status.RUNNING;
    }

    boolean isFinished() {
        return drained && node.status == Role.Status.FINISHED;
    }
}
