package io.tricolour.workloads.internal.builtin;

import static io.tricolour.workloads.internal.builtin.SelfChecking.fold;
import static io.tricolour.workloads.internal.builtin.SelfChecking.scramble;

import io.tricolour.core.spi.Demand;
import io.tricolour.stress.workload.WorkloadThread;

/**
 * Each mutator keeps a splay tree at a steady size. An operation inserts a random key and removes its neighbour, so old
 * nodes die as well as young ones, and splaying rewrites references between old nodes all the time.
 */
record Splay(int nodes, int payloadDepth, int replacements, int mutators, long seed) implements SelfChecking {
    @Override
    public Demand demand() {
        long allNodes = 1L + nodes + replacements;
        long nodeWords = SplayTree.wordsWithPayload(payloadDepth);
        return new Demand(
                mutators * allNodes * (2L << payloadDepth),
                mutators * allNodes * nodeWords,
                mutators * (nodes + 3L) * nodeWords,
                SplayTree.LARGEST_OBJECT_WORDS,
                mutators);
    }

    @Override
    public int slots() {
        return SplayTree.slots(payloadDepth);
    }

    @Override
    public long operations() {
        return (long) mutators * replacements;
    }

    @Override
    public long runChecked(WorkloadThread thread) {
        SplayTree tree = new SplayTree(thread.mutator(), payloadDepth);
        // Scrambling a counter gives keys that look random and never repeat.
        long counter = scramble(scramble(seed) + thread.index());
        for (int i = 0; i < nodes; i++) {
            tree.insert(scramble(counter++));
        }
        long checksum = 0;
        for (int i = 0; i < replacements; i++) {
            thread.beginOperation();
            long key = scramble(counter++);
            tree.insert(key);
            checksum = fold(checksum, tree.removeAtOrBelow(key));
            thread.endOperation();
        }
        checksum = fold(checksum, tree.readAll());
        tree.dropTemporaries();
        return checksum;
    }
}
