package io.tricolour.concurrent.marksweep;

import io.tricolour.concurrent.internal.marksweep.Crew;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.parts.BlockSpace;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.concurrent.parts.Pacer;
import io.tricolour.core.Invariant;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.OwnInvariant;
import io.tricolour.core.spi.Sizing;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A concurrent mark-sweep collector, of which a subclass states only the design: its name, how the barrier is armed, how
 * roots are taken, the colour of new objects, what it promises, and the barrier. The worker, the handshakes, allocation,
 * assists, saved state and the inspector come with it. A cycle goes:
 *
 * <ol>
 *   <li><b>Arm</b> the barriers, by {@link #arming}. All objects are white.
 *   <li><b>Mark</b>: take the roots, by {@link #roots}, and scan grey objects until none is left.
 *   <li><b>Confirm</b> by a handshake that no thread was shading meanwhile; if one was, scan on.
 *   <li><b>Disarm</b> the barriers by a handshake, and <b>sweep</b>.
 * </ol>
 *
 * <p>Any combination can be stated, and most lose objects: {@code tricolour check} tells how. A subclass has no state
 * and always gives the same answers, since every mutator's thread calls it and the checkers run its hooks again and again.
 */
public abstract class ConcurrentMarkSweep implements CollectorType {
    /** For subclasses. One that is listed as a service needs a public constructor with no arguments. */
    protected ConcurrentMarkSweep() {}

    /** How the barrier comes on. */
    public abstract Arming arming();

    /** How the threads' roots are taken. */
    public abstract RootScan roots();

    /** The colour of objects that are allocated during marking. */
    public abstract Newborn newborn();

    /** The barrier: called for every write of a reference to the heap or a global, from Arm until Disarm. */
    public abstract void onWrite(Write write);

    /**
     * The load barrier, if there is one: called with every reference that a load, a swap or a copy has read from the heap
     * or a global, null included, from Arm until Disarm. The thread has yet to put it anywhere.
     */
    public void onLoad(Wavefront wavefront, int loaded) {}

    /** Whether the barrier uses {@link Write#greyAgain}, whose list takes a bit for each word of the heap. */
    public boolean retreats() {
        return false;
    }

    /**
     * What the checkers hold it to: by default, all that any such collector owes. Add {@link Invariant#NO_BLACK_TO_WHITE}
     * to this set, which is the caller's own, if the barrier shades each value before it is written.
     */
    public Set<Invariant> promises() {
        return EnumSet.of(
                Invariant.NO_LOST_OBJECT,
                Invariant.COLLECTED_IN_TWO_CYCLES,
                Invariant.FORBIDDEN_OUTCOME,
                Invariant.NO_DEADLOCK);
    }

    /** The invariants that the design states itself, on the colours and phases that the view's inspector gives. */
    public List<OwnInvariant> ownInvariants() {
        return List.of();
    }

    /** The options of the space, the marker and the pacer, which an override must keep, and the number of workers. */
    @Override
    public List<Option> options() {
        return List.of(Pacer.ASSIST, BlockSpace.BATCH, BlockSpace.BLOCK, Marks.SLICE, Crew.WORKERS);
    }

    @Override
    public Map<String, List<String>> optionValues() {
        return Map.of(Pacer.ASSIST.name(), List.of("behind", "always", "never"));
    }

    @Override
    public Collector create(Environment environment) {
        return new MarkSweepCollector(this, environment);
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return BlockSpace.sizeForCheck(demand);
    }
}
