package io.tricolour.core.internal.verify;

import io.tricolour.core.Invariant;
import io.tricolour.core.spi.Collector;
import java.util.EnumSet;
import java.util.Set;

/** What the checkers hold a collector to. */
public final class Promises {
    private Promises() {}

    /**
     * What it promises, and what follows from that. The newer invariants are derived and never read from the collector,
     * since one that lists what it does <em>not</em> promise cannot have meant them.
     */
    public static Set<Invariant> of(Collector collector) {
        Set<Invariant> promises = EnumSet.noneOf(Invariant.class);
        promises.addAll(collector.promises());
        boolean weak = collector.supportsWeakReferences();
        derive(promises, Invariant.NO_EARLY_CLEARING, weak);
        derive(promises, Invariant.CLEARED_AT_ONCE, weak);
        derive(promises, Invariant.CLEARED_IN_TWO_CYCLES, weak && promises.contains(Invariant.COLLECTED_IN_TWO_CYCLES));
        derive(promises, Invariant.CYCLE_ENDS, promises.contains(Invariant.NO_DEADLOCK));
        return promises;
    }

    private static void derive(Set<Invariant> promises, Invariant invariant, boolean holds) {
        if (holds) {
            promises.add(invariant);
        } else {
            promises.remove(invariant);
        }
    }
}
