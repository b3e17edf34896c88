package io.tricolour.workloads.internal.builtin;

import static io.tricolour.workloads.internal.builtin.SelfChecking.expect;
import static io.tricolour.workloads.internal.builtin.SelfChecking.fold;

import io.tricolour.core.Mutator;
import io.tricolour.core.spi.Demand;
import io.tricolour.stress.workload.WorkloadThread;

/**
 * GCBench, once for each mutator. A node is two references and one word for its two ints; an operation is one tree. A
 * subtree's root is held in one of the two slots that belong to its depth, as a native frame would hold it.
 */
record GcBench(int stretchDepth, int arrayLength, int mutators) implements SelfChecking {
    private static final int MIN_DEPTH = 4;
    private static final int NODE_WORDS = 4;
    private static final int ARRAY_CHECK_STRIDE = 100;

    private static final int LONG_LIVED = 0;
    private static final int ARRAY = 1;
    private static final int FIRST_TEMPORARY = 2;

    @Override
    public Demand demand() {
        long nodes = size(stretchDepth) + size(maxDepth());
        for (int depth = MIN_DEPTH; depth <= maxDepth(); depth += 2) {
            nodes += 2 * trees(depth) * size(depth);
        }
        int arrayWords = 1 + arrayLength;
        long live = Math.max(NODE_WORDS * size(stretchDepth), NODE_WORDS * 2 * size(maxDepth()) + arrayWords);
        return new Demand(
                mutators * (nodes + 1),
                mutators * (NODE_WORDS * nodes + arrayWords),
                mutators * live,
                Math.max(NODE_WORDS, arrayWords),
                mutators);
    }

    @Override
    public int slots() {
        return right(stretchDepth) + 1;
    }

    @Override
    public long operations() {
        long operations = 0;
        for (int depth = MIN_DEPTH; depth <= maxDepth(); depth += 2) {
            operations += 2 * trees(depth);
        }
        return mutators * operations;
    }

    @Override
    public long runChecked(WorkloadThread thread) {
        Mutator mutator = thread.mutator();
        bottomUp(mutator, left(stretchDepth), stretchDepth);
        drop(mutator, stretchDepth, 0);

        topDown(mutator, LONG_LIVED, maxDepth());
        number(mutator, LONG_LIVED, maxDepth(), 1);
        mutator.allocate(ARRAY, 0, arrayLength);
        for (int i = 0; i < arrayLength / 2; i++) {
            mutator.writeData(ARRAY, i, element(i));
        }

        for (int depth = MIN_DEPTH; depth <= maxDepth(); depth += 2) {
            buildTrees(thread, depth, true);
            buildTrees(thread, depth, false);
        }

        long checksum = readBack(mutator, LONG_LIVED, maxDepth(), 1, 0);
        for (int i = 0; i < arrayLength; i += ARRAY_CHECK_STRIDE) {
            long expected = i < arrayLength / 2 ? element(i) : 0;
            checksum = fold(checksum, expect("an element of the array", expected, mutator.readData(ARRAY, i)));
        }
        drop(mutator, maxDepth(), 0);
        return checksum;
    }

    private void buildTrees(WorkloadThread thread, int depth, boolean topDown) {
        Mutator mutator = thread.mutator();
        for (long tree = trees(depth); tree > 0; tree--) {
            thread.beginOperation();
            if (topDown) {
                topDown(mutator, left(depth), depth);
            } else {
                bottomUp(mutator, left(depth), depth);
            }
            // The lowest slots keep a few nodes at most, and the next tree overwrites them at once.
            drop(mutator, depth, MIN_DEPTH);
            thread.endOperation();
        }
    }

    private static void topDown(Mutator mutator, int into, int depth) {
        mutator.allocate(into, 2, 1);
        populate(mutator, into, depth);
    }

    private static void populate(Mutator mutator, int node, int depth) {
        int left = left(depth - 1);
        int right = right(depth - 1);
        mutator.allocate(left, 2, 1);
        mutator.store(node, 0, left);
        mutator.allocate(right, 2, 1);
        mutator.store(node, 1, right);
        if (depth > 1) {
            populate(mutator, left, depth - 1);
            populate(mutator, right, depth - 1);
        }
    }

    private static void bottomUp(Mutator mutator, int into, int depth) {
        int left = left(depth - 1);
        int right = right(depth - 1);
        if (depth > 1) {
            bottomUp(mutator, left, depth - 1);
            bottomUp(mutator, right, depth - 1);
        } else {
            mutator.allocate(left, 2, 1);
            mutator.allocate(right, 2, 1);
        }
        mutator.allocate(into, 2, 1);
        mutator.store(into, 0, left);
        mutator.store(into, 1, right);
    }

    /** Gives each node two ints of its own: its place in the tree, and its depth. */
    private static void number(Mutator mutator, int node, int depth, long place) {
        mutator.writeData(node, 0, place << Integer.SIZE | depth);
        for (int field = 0; depth > 0 && field < 2; field++) {
            mutator.load(left(depth - 1), node, field);
            number(mutator, left(depth - 1), depth - 1, 2 * place + field);
        }
    }

    private static long readBack(Mutator mutator, int node, int depth, long place, long checksumSoFar) {
        long ints = expect("a node of the long-lived tree", place << Integer.SIZE | depth, mutator.readData(node, 0));
        long checksum = fold(checksumSoFar, ints);
        for (int field = 0; depth > 0 && field < 2; field++) {
            mutator.load(left(depth - 1), node, field);
            checksum = readBack(mutator, left(depth - 1), depth - 1, 2 * place + field, checksum);
        }
        return checksum;
    }

    private static void drop(Mutator mutator, int depth, int lowestDepth) {
        for (int slot = left(lowestDepth); slot <= right(depth); slot++) {
            mutator.move(slot, Mutator.NULL);
        }
    }

    private static long element(int index) {
        return Double.doubleToRawLongBits(1.0 / (index + 1));
    }

    private int maxDepth() {
        return stretchDepth - 2;
    }

    private long trees(int depth) {
        return 2 * size(stretchDepth) / size(depth);
    }

    private static long size(int depth) {
        return (2L << depth) - 1;
    }

    private static int left(int depth) {
        return FIRST_TEMPORARY + 2 * depth;
    }

    private static int right(int depth) {
        return left(depth) + 1;
    }
}
