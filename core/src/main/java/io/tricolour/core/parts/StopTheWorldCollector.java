package io.tricolour.core.parts;

import io.tricolour.core.Invariant;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Worker;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A collector with no thread, whose cycles run while every mutator is stopped. Whoever needs a cycle leads it: a {@link
 * StopTheWorldMutator} that is out of room, or the worker.
 *
 * <ol>
 *   <li>Ask all mutators to stop. Of several who ask at once, one wins and the others stop.
 *   <li>Wait until each has parked itself, between two operations.
 *   <li>Run the {@link Reclaimer}, in one step.
 *   <li>Let them go.
 * </ol>
 *
 * <p>To support weak references, pass a {@link WeakList} to the constructor, and call {@link #sweepWeakReferences} after
 * each trace.
 *
 * <p>It is its own {@link Inspector}, and any thread may call it. It blocks: a mutator that neither polls nor parks holds
 * up all the others.
 */
public abstract class StopTheWorldCollector implements Collector, Inspector {
    /** The heap's memory. */
    protected final Memory memory;

    /** The roots, for the {@link Reclaimer}. */
    protected final RootSet roots;

    private final Handshake handshake;
    private final int collectingWord;
    private final @Nullable WeakList weakList;

    /** Reserves the words for stopping. */
    protected StopTheWorldCollector(Environment environment) {
        this(environment, null);
    }

    /** The same, for a collector that supports weak references if it is given a list for them. */
    protected StopTheWorldCollector(Environment environment, @Nullable WeakList weakList) {
        this.weakList = weakList;
        this.memory = environment.memory();
        this.handshake = new Handshake(environment);
        this.roots = new RootSet(environment.roots(), handshake);
        this.collectingWord = environment.reserve("collecting", 1);
    }

    /** The collection, for the actor that reports to {@code host}. It reports its own work. */
    protected abstract Reclaimer newReclaimer(Host host);

    /** Clears and updates the weak references. Call it after a trace, before any dead object is overwritten. */
    protected final void sweepWeakReferences(WeakList.Survivors survivors, Host host) {
        weakList().sweep(survivors, host);
    }

    @Override
    public boolean supportsWeakReferences() {
        return weakList != null;
    }

    /** What any tracing collector that stops the world should keep. */
    @Override
    public Set<Invariant> promises() {
        return EnumSet.of(
                Invariant.NO_LOST_OBJECT,
                Invariant.COLLECTED_IN_TWO_CYCLES,
                Invariant.FORBIDDEN_OUTCOME,
                Invariant.NO_DEADLOCK);
    }

    @Override
    public final Worker newWorker(Host host) {
        return new Leader(this, host);
    }

    @Override
    public final boolean hasThread() {
        return false;
    }

    @Override
    public int cyclesBeforeExhaustion() {
        return 1;
    }

    @Override
    public final Inspector inspector() {
        return this;
    }

    @Override
    public final String phase() {
        if (!Handshake.isStop(handshake.request())) {
            return "idle";
        }
        return isConsistent() ? "stopping" : "collecting";
    }

    @Override
    public final boolean isConsistent() {
        return memory.loadAcquire(collectingWord) == 0;
    }

    /** The list that new weak references join. */
    protected final WeakList weakList() {
        return Objects.requireNonNull(weakList, "the collector gave its constructor no WeakList");
    }

    final Handshake handshake() {
        return handshake;
    }

    final void setCollecting(boolean collecting) {
        memory.storeRelease(collectingWord, collecting ? 1 : 0);
    }
}
