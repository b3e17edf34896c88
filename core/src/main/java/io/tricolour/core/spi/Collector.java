package io.tricolour.core.spi;

import io.tricolour.core.CycleKind;
import io.tricolour.core.Invariant;
import java.util.List;
import java.util.Set;

/**
 * One collector on one heap. Its own fields are final: what changes is in {@link Memory} or in an {@link Actor}. Any
 * thread may call these methods, and none but {@link #initialise} touches memory.
 */
public interface Collector {
    /** The invariants that the checkers hold it to. */
    Set<Invariant> promises();

    /** The invariants that it states itself. The checkers hold it to these too. */
    default List<OwnInvariant> ownInvariants() {
        return List.of();
    }

    /** Writes the initial state, where that is not all zero. Called once, before any actor moves. */
    default void initialise() {}

    /** The actor for mutator number {@code id}, not yet attached. It serves each thread that gets that number in turn. */
    MutatorContext newMutator(int id, Host host);

    /** The actor that runs cycles. */
    Worker newWorker(Host host);

    /** Whether the worker gets a thread of its own. If not, mutators collect in {@link MutatorContext#reclaim}. */
    boolean hasThread();

    /**
     * The kinds of cycle that it has. One with several overrides {@link Worker#step(int, CycleKind)}, and tells its host
     * the kind of each cycle that it asks for or ends.
     */
    default Set<CycleKind> cycleKinds() {
        return Set.of(CycleKind.FULL);
    }

    /** After how many full cycles an allocation that still fails is given up; 0 if collecting never helps. */
    default int cyclesBeforeExhaustion() {
        return 2;
    }

    /**
     * Whether its mutators implement {@link MutatorContext#allocateWeak}, and its cycles clear and update weak
     * references. If so the checkers hold it to their rules, whatever it {@link #promises}.
     */
    default boolean supportsWeakReferences() {
        return false;
    }

    /** The collector's account of the heap, for the checkers and the live page. */
    Inspector inspector();
}
