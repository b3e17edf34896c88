package io.tricolour.explorer.internal.execution;

import io.tricolour.core.Census;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Finding;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.explorer.internal.memory.Footprint;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How {@link Checks} come by the verifier's verdict on a state. */
interface Verification {
    /** For questions to its inspector. */
    Machine machine();

    Verifier verifier();

    @Nullable
    Finding check();

    void beforeWrite(int address, long before, long after);

    default void beforeFill(int from, int count) {}

    default void countedLeftovers(Census census) {}

    default Set<Evidence> evidence() {
        return Set.of();
    }

    /** The bits that the last verdict depends on. */
    Footprint takeReads();
}
