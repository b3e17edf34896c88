package io.tricolour.core;

import java.util.Locale;

/** How much of the heap a cycle collects, from the least to the most. Most collectors have only full cycles. */
public enum CycleKind {
    /** The young objects. */
    MINOR,
    /** The young objects and some of the old. */
    MIXED,
    /** All objects. Only such cycles count towards exhaustion and {@link Invariant#COLLECTED_IN_TWO_CYCLES}. */
    FULL;

    /** Its name in stories, logs and metrics. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The key of {@link HeapStatistics#counters} for such cycles, if the collector has several kinds. */
    public String counter() {
        return label() + "-collections";
    }

    /** The one of the two that collects more. */
    public CycleKind orGreater(CycleKind other) {
        return compareTo(other) < 0 ? other : this;
    }
}
