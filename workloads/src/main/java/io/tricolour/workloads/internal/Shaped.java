package io.tricolour.workloads.internal;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import java.util.Map;

/** A workload that begins on a given graph of objects. */
public interface Shaped {
    /** Figures that describe the graph, in the order in which to show them. Sizes have keys that end in "bytes". */
    Map<String, Long> shape();

    /** Builds the graph under the globals. It is called once for each heap, before the timed part. */
    void build(Heap heap, Mutator mutator);
}
