package io.tricolour.workloads.internal.dump;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The breadth-first tree of a dump's strong references. */
final class ShortestPaths {
    /** The objects that were reached, each after its parent. */
    final IntArrayList order = new IntArrayList();

    final int[] parents;
    final int[] parentFields;

    private final int[] subtreeSizes;
    private final int[] largestChildren;

    ShortestPaths(DumpedObjects dump) {
        parents = new int[dump.limit()];
        parentFields = new int[dump.limit()];
        subtreeSizes = new int[dump.limit()];
        largestChildren = new int[dump.limit()];
        order.add(HeapGraph.TOP);
        for (int next = 0; next < order.size(); next++) {
            int object = order.getInt(next);
            for (int field = 0; field < dump.fields(object); field++) {
                int target = dump.target(object, field);
                if (target > 0 && parents[target] == 0) {
                    parents[target] = object;
                    parentFields[target] = field;
                    order.add(target);
                }
            }
        }
        for (int next = order.size() - 1; next >= 0; next--) {
            int object = order.getInt(next);
            int parent = parents[object];
            subtreeSizes[object]++;
            if (largestChildren[parent] == 0 || subtreeSizes[object] > subtreeSizes[largestChildren[parent]]) {
                largestChildren[parent] = object;
            }
            subtreeSizes[parent] += subtreeSizes[object];
        }
    }

    boolean isLargestChild(int object) {
        return largestChildren[parents[object]] == object;
    }

    /** The objects on the way to the one that is furthest from the roots, itself included. */
    int depth() {
        int depth = 0;
        for (int object = order.topInt(); object != HeapGraph.TOP; object = parents[object]) {
            depth++;
        }
        return depth;
    }

    /** Each object's place in a depth-first walk that takes the largest subtree last; 0 if it was not reached. */
    int[] depthFirstNumbers() {
        int[] numbers = new int[parents.length];
        numbers[HeapGraph.TOP] = HeapGraph.TOP;
        int free = 0;
        for (int next = 1; next < order.size(); next++) {
            int object = order.getInt(next);
            int parent = parents[object];
            // Siblings stand together in the order.
            if (parent != parents[order.getInt(next - 1)]) {
                free = numbers[parent] + 1;
            }
            if (isLargestChild(object)) {
                numbers[object] = numbers[parent] + subtreeSizes[parent] - subtreeSizes[object];
            } else {
                numbers[object] = free;
                free += subtreeSizes[object];
            }
        }
        return numbers;
    }
}
