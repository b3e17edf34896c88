package io.tricolour.core.internal.verify;

import io.tricolour.core.Invariant;
import io.tricolour.core.spi.Collector;
import java.util.EnumSet;
import java.util.Set;

/** What the checkers hold a collector to. */
public final class Promises {
    private Promises() {}

    /** What it promises, and what follows from that. */
    public static Set<Invariant> of(Collector collector) {
        Set<Invariant> promises = EnumSet.of(Invariant.SAFE_INSPECTION);
        promises.addAll(collector.promises());
        if (collector.supportsWeakReferences()) {
            promises.addAll(Set.of(Invariant.NO_EARLY_CLEARING, Invariant.CLEARED_AT_ONCE));
            if (promises.contains(Invariant.COLLECTED_IN_TWO_CYCLES)) {
                promises.add(Invariant.CLEARED_IN_TWO_CYCLES);
            }
        }
        if (promises.contains(Invariant.NO_DEADLOCK)) {
            promises.addAll(Set.of(Invariant.CYCLE_ENDS, Invariant.NO_LOST_WAKEUP, Invariant.ALLOCATION_ENDS));
        }
        if (promises.contains(Invariant.COLLECTED_IN_TWO_CYCLES)) {
            promises.add(Invariant.ROOM_COMES_BACK);
        }
        return promises;
    }
}
