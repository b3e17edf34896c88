package io.tricolour.concurrent.internal.dijkstra;

import io.tricolour.concurrent.parts.BlockSpace;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Invariant;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Roots;
import io.tricolour.core.spi.Worker;
import java.util.EnumSet;
import java.util.Set;

/**
 * On-the-fly mark-sweep with an insertion barrier. The world is never stopped: each mutator answers a handshake alone.
 *
 * <ol>
 *   <li><b>Arm.</b> The marks swap meanings, so all objects are white. Handshake: barriers on. Nothing is black yet,
 *       because a thread whose barrier is still off could hide an object in it (scenario {@code ragged-start}).
 *   <li><b>Mark.</b> Handshake: each mutator shades its roots and allocates black. The collector shades the globals.
 *   <li><b>Drain</b> the grey objects. Mutators assist if room runs short.
 *   <li><b>Confirm.</b> Handshake: each mutator shades its roots again, since loads have no barrier ({@code
 *       hide-in-local}). If anything was shaded or assisted with since the drain ended, back to 3.
 *   <li><b>Disarm.</b> Handshake: barriers off, and mutators leave the blocks that are about to be swept.
 *   <li><b>Sweep.</b> Mutators assist if room runs short.
 * </ol>
 *
 * <p>Why a quiet Confirm ends marking: nothing was grey when it was posted, and no black object refers to a white one. So
 * a mutator that has answered, with all its roots black, cannot come by a white object; and one that held a white object
 * when it answered would have shaded it.
 *
 * <p>Subclasses replace one part to make a fault.
 */
public class Dijkstra implements Collector {
    final Memory memory;
    final Roots roots;
    final Handshake handshake;
    final BlockSpace space;
    final Marks marks;
    final int slowPaths;
    private final int sweepingWord;

    public Dijkstra(Environment environment) {
        this.memory = environment.memory();
        this.roots = environment.roots();
        this.handshake = new Handshake(environment);
        this.space = new BlockSpace(environment);
        this.marks = new Marks(environment);
        this.slowPaths = environment.counter(HeapStatistics.BARRIER_SLOW_PATHS);
        this.sweepingWord = environment.reserve("sweeping", 1);
    }

    @Override
    public Set<Invariant> promises() {
        return EnumSet.complementOf(EnumSet.of(Invariant.TO_SPACE_ONLY, Invariant.ONE_COPY));
    }

    @Override
    public void initialise() {
        space.initialise();
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new DijkstraMutator(this, id, host);
    }

    @Override
    public Worker newWorker(Host host) {
        return new DijkstraWorker(this, host);
    }

    @Override
    public boolean hasThread() {
        return true;
    }

    @Override
    public Inspector inspector() {
        return new DijkstraInspector(this);
    }

    /** The part of an answer that concerns the roots, done by the mutator or, if it is parked, for it. Returns the work. */
    protected int shadeRoots(Phase phase, int mutator, int black) {
        return phase.isMarking() ? marks.shadeRoots(roots.slot(mutator, 0), roots.slots(), black) : 0;
    }

    /** Whether all mutators have left the old side, so that anyone may sweep it. */
    boolean isSweeping() {
        return memory.loadAcquire(sweepingWord) != 0;
    }

    void setSweeping(boolean sweeping) {
        memory.storeRelease(sweepingWord, sweeping ? 1 : 0);
    }
}
