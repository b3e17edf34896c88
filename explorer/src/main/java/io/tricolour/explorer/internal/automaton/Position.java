package io.tricolour.explorer.internal.automaton;

import io.tricolour.core.internal.driver.Status;
import io.tricolour.explorer.internal.memory.Footprint;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an actor stands in a stored state: a node, and the stores that it has made but nobody else sees yet. A
 * <em>pool</em> stands for any one of several such positions.
 */
public final class Position {
    /** A store in a buffer. Its site is its way from there into memory. */
    public static final class BufferedStore extends Site {
        public final int address;
        public final long value;

        BufferedStore(int address, long value) {
            this.address = address;
            this.value = value;
        }
    }

    public final int id;
    public final int actor;
    public final Node node;
    public final List<BufferedStore> buffer;
    public final boolean drained;

    /** That of its node, which a search then need not fetch. */
    public final Status status;

    /** The positions in the pool, or else this one. */
    public final List<Position> members;

    private final StepTree known = new StepTree();

    private @Nullable Int2ObjectOpenHashMap<StepTree> knownWhileLate;

    /** For each word, what others do to it while the actor stands here, as a {@link Footprint} mask. */
    public final long[] concurrent;

    /** For each word, what others must not do for the steps that end here to be atomic. */
    public final long[] guard;

    /** Whether the steps from here have to be taken again, in every state. */
    public boolean stale;

    Position(int id, int actor, Node node, List<BufferedStore> buffer, List<Position> pooled, int words) {
        this.id = id;
        this.actor = actor;
        this.node = node;
        this.status = node.status;
        this.buffer = buffer;
        this.drained = buffer.isEmpty();
        this.members = pooled.isEmpty() ? List.of(this) : pooled;
        this.concurrent = new long[words];
        this.guard = new long[words];
    }

    /** The steps from here on a memory, if they have been worked out with this late store, or with none for 0. */
    public @Nullable Steps known(int late, int[] values) {
        StepTree tree = late == 0 ? known : knownWhileLate == null ? null : knownWhileLate.get(late);
        return tree == null ? null : tree.find(values);
    }

    public void remember(int late, int[] values, Steps steps) {
        StepTree tree = known;
        if (late != 0) {
            knownWhileLate = knownWhileLate != null ? knownWhileLate : new Int2ObjectOpenHashMap<>();
            tree = knownWhileLate.computeIfAbsent(late, first -> new StepTree());
        }
        tree.add(values, steps);
    }

    public void forgetSteps() {
        known.clear();
        knownWhileLate = null;
    }

    public boolean isInsideRunningStep() {
        return drained && node.instruction != null && status == Status.RUNNING;
    }

    public boolean isFinished() {
        return drained && status == Status.FINISHED;
    }
}
