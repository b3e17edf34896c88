package io.tricolour.workloads.internal;

import io.tricolour.core.Mutator;

/** Called round each of a workload's own operations, on the mutator's thread. It should not allocate. */
public interface OperationListener {
    OperationListener NONE = new OperationListener() {};

    /** May delay the operation, but must poll or park the mutator meanwhile. */
    default void begin(Mutator mutator) {}

    default void end() {}
}
