package io.tricolour.workloads.internal.dump;

import io.tricolour.core.Mutator;
import io.tricolour.workloads.internal.HandleTable;

/**
 * Builds a graph in a heap, in depth-first order, under global 0. Objects with more than one holder are found through a
 * table of handles, which is garbage afterwards.
 */
final class GraphBuilder {
    private static final int TARGET = HandleTable.SLOTS;
    private static final int STACK = TARGET + 1;
    static final int SLOTS = STACK + HeapGraph.LEVELS;

    private final HeapGraph graph;
    // From 1; 0 for an object that only its parent holds.
    private final int[] handles;
    final HandleTable table;

    GraphBuilder(HeapGraph graph) {
        this.graph = graph;
        handles = new int[graph.limit()];
        int count = 0;
        for (int object = HeapGraph.TOP; object < graph.limit(); object++) {
            for (int field = 0; field < graph.fields(object); field++) {
                int target = Math.abs(graph.target(object, field));
                if (graph.isCrossEdge(object, field) && handles[target] == 0) {
                    handles[target] = ++count;
                }
            }
        }
        table = new HandleTable(count);
    }

    /** Without {@code weak}, the fields for weak references stay null. */
    void build(Mutator mutator, boolean weak) {
        table.create(mutator);
        mutator.allocate(STACK, graph.fields(HeapGraph.TOP), 0);
        mutator.storeGlobal(0, STACK);
        for (int object = HeapGraph.TOP + 1; object < graph.limit(); object++) {
            int slot = STACK + graph.level(object);
            obtain(mutator, object);
            mutator.store(STACK + graph.level(graph.parent(object)), graph.parentField(object), TARGET);
            mutator.move(slot, TARGET);
            for (int field = 0; field < graph.fields(object); field++) {
                int target = graph.target(object, field);
                if (graph.isCrossEdge(object, field) && (weak || target > 0)) {
                    obtain(mutator, Math.abs(target));
                    if (target < 0) {
                        mutator.allocateWeak(TARGET, TARGET);
                    }
                    mutator.store(slot, field, TARGET);
                }
            }
        }
        for (int slot = 0; slot < SLOTS; slot++) {
            mutator.move(slot, Mutator.NULL);
        }
    }

    /** An object is allocated when it is first needed. */
    private void obtain(Mutator mutator, int object) {
        int handle = handles[object];
        if (handle != 0) {
            table.load(mutator, TARGET, handle);
        }
        if (handle == 0 || mutator.isNull(TARGET)) {
            Stamps.allocate(mutator, TARGET, graph, object, (char) 0);
            if (handle != 0) {
                table.store(mutator, handle, TARGET);
            }
        }
    }
}
