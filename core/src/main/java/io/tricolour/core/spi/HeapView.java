package io.tricolour.core.spi;

import java.util.function.IntConsumer;

/**
 * One state of the heap, as an {@link OwnInvariant} sees it. Reachable means strongly reachable, by the checkers' own
 * search. An invariant that asks what is reachable slows a hunt down, so it should first see whether it applies at all.
 */
public interface HeapView {
    /** Is shown one reference that is not null. */
    @FunctionalInterface
    interface ReferenceVisitor {
        /**
         * The reference at {@code address}, in a field of {@code holder} or, if that is 0, in a root. It is stored as
         * {@code word}, and means the object {@code target}.
         */
        void visit(int holder, int address, long word, int target);
    }

    /** The memory, only for reading. */
    Memory memory();

    /** The collector's own account of this state. */
    Inspector inspector();

    /** Whether a reachable object starts at this address. */
    boolean isReachable(int object);

    /** Visits each reachable object. */
    void forEachObject(IntConsumer visitor);

    /** Visits the references in the globals and in the fields of reachable objects. */
    void forEachReference(ReferenceVisitor visitor);

    /** Visits the references in the mutators' root slots, which are plain addresses. */
    void forEachLocal(ReferenceVisitor visitor);

    /**
     * Says that the invariant applies here, and whether it holds. One that never calls this is an empty promise.
     *
     * @param otherwise what is wrong if it does not hold, with a gap for each value as in {@link Host#note(String, long)}
     */
    void require(boolean holds, String otherwise, long... values);
}
