package io.tricolour.workloads.internal.builtin;

import static io.tricolour.workloads.internal.builtin.SelfChecking.expect;
import static io.tricolour.workloads.internal.builtin.SelfChecking.fold;

import io.tricolour.core.Mutator;

/** Sleator and Tarjan's top-down splay tree in the simulated heap. Each node's payload is made from its key. */
final class SplayTree {
    private static final int LEAF_DATA_WORDS = 4;
    static final int LARGEST_OBJECT_WORDS = 1 + LEAF_DATA_WORDS;

    // A node's fields.
    private static final int LEFT = 0;
    private static final int RIGHT = 1;
    private static final int PAYLOAD = 2;

    // Slots. The tips are where the trees of smaller and of larger keys grow during a splay; both hang from HEADER.
    private static final int ROOT = 0;
    private static final int HEADER = 1;
    private static final int TIPS = 2;
    private static final int CHILD = 4;
    private static final int OTHER = 5;
    private static final int PAYLOAD_AT_DEPTH = 6;

    private final Mutator mutator;
    private final int payloadDepth;
    private int size;

    SplayTree(Mutator mutator, int payloadDepth) {
        this.mutator = mutator;
        this.payloadDepth = payloadDepth;
        mutator.allocate(HEADER, 2, 0);
    }

    static int slots(int payloadDepth) {
        return PAYLOAD_AT_DEPTH + payloadDepth + 1;
    }

    static long wordsWithPayload(int payloadDepth) {
        long leaves = 1L << payloadDepth;
        return 5 + 3 * (leaves - 1) + (1 + LEAF_DATA_WORDS) * leaves;
    }

    /** The key must be new. It ends up at the root. */
    void insert(long key) {
        buildPayload(payloadDepth, key);
        boolean empty = size == 0;
        if (!empty) {
            splay(key);
        }
        mutator.allocate(OTHER, 3, 1);
        mutator.writeData(OTHER, 0, key);
        mutator.store(OTHER, PAYLOAD, PAYLOAD_AT_DEPTH + payloadDepth);
        if (!empty) {
            int side = key < key(ROOT) ? LEFT : RIGHT;
            mutator.load(CHILD, ROOT, side);
            mutator.store(OTHER, side, CHILD);
            mutator.store(OTHER, opposite(side), ROOT);
            mutator.store(ROOT, side, Mutator.NULL);
        }
        mutator.move(ROOT, OTHER);
        size++;
    }

    /** Removes the greatest key below the one at the root or, if there is none, that one. Returns what it held. */
    long removeAtOrBelow(long rootKey) {
        splay(neighbourOfRoot(LEFT) ? key(OTHER) : rootKey);
        size--;
        long key = key(ROOT);
        long checksum = readRoot();
        mutator.load(CHILD, ROOT, LEFT);
        if (mutator.isNull(CHILD)) {
            mutator.load(ROOT, ROOT, RIGHT);
        } else {
            mutator.load(PAYLOAD_AT_DEPTH, ROOT, RIGHT);
            mutator.move(ROOT, CHILD);
            splay(key);
            mutator.store(ROOT, RIGHT, PAYLOAD_AT_DEPTH);
        }
        return checksum;
    }

    /** Checks every node and payload, in order of keys. */
    long readAll() {
        splay(Long.MIN_VALUE);
        long checksum = readRoot();
        int nodes = 1;
        for (; neighbourOfRoot(RIGHT); nodes++) {
            if (key(OTHER) <= key(ROOT) || nodes == size) {
                throw SelfChecking.wrong("the splay tree's keys are out of order, or there are too many");
            }
            splay(key(OTHER));
            checksum = fold(checksum, readRoot());
        }
        expect("the number of nodes in the splay tree", size, nodes);
        return checksum;
    }

    void dropTemporaries() {
        for (int slot = HEADER; slot < slots(payloadDepth); slot++) {
            mutator.move(slot, Mutator.NULL);
        }
    }

    /** Puts the node next to the root, on this side, in OTHER; false if there is none. */
    private boolean neighbourOfRoot(int side) {
        mutator.load(CHILD, ROOT, side);
        boolean exists = !mutator.isNull(CHILD);
        for (int steps = 0; !mutator.isNull(CHILD); steps = oneMore(steps)) {
            mutator.move(OTHER, CHILD);
            mutator.load(CHILD, OTHER, opposite(side));
        }
        return exists;
    }

    /** Brings the key, or the last node on the way to it, to the root. */
    private void splay(long key) {
        mutator.store(HEADER, LEFT, Mutator.NULL);
        mutator.store(HEADER, RIGHT, Mutator.NULL);
        mutator.move(TIPS + LEFT, HEADER);
        mutator.move(TIPS + RIGHT, HEADER);
        for (int steps = 0; descend(key); ) {
            steps = oneMore(steps);
        }
        for (int side = LEFT; side <= RIGHT; side++) {
            mutator.load(CHILD, ROOT, side);
            mutator.store(TIPS + side, opposite(side), CHILD);
            mutator.load(CHILD, HEADER, opposite(side));
            mutator.store(ROOT, side, CHILD);
        }
    }

    private boolean descend(long key) {
        long here = key(ROOT);
        if (key == here) {
            return false;
        }
        int side = key < here ? LEFT : RIGHT;
        mutator.load(CHILD, ROOT, side);
        if (mutator.isNull(CHILD)) {
            return false;
        }
        if (side == LEFT ? key < key(CHILD) : key > key(CHILD)) {
            mutator.load(OTHER, CHILD, opposite(side));
            mutator.store(ROOT, side, OTHER);
            mutator.store(CHILD, opposite(side), ROOT);
            mutator.move(ROOT, CHILD);
            mutator.load(CHILD, ROOT, side);
            if (mutator.isNull(CHILD)) {
                return false;
            }
        }
        mutator.store(TIPS + opposite(side), side, ROOT);
        mutator.move(TIPS + opposite(side), ROOT);
        mutator.move(ROOT, CHILD);
        return true;
    }

    private void buildPayload(int depth, long tag) {
        int slot = PAYLOAD_AT_DEPTH + depth;
        if (depth == 0) {
            mutator.allocate(slot, 0, LEAF_DATA_WORDS);
            for (int word = 0; word < LEAF_DATA_WORDS; word++) {
                mutator.writeData(slot, word, tag + word);
            }
            return;
        }
        mutator.allocate(slot, 2, 0);
        for (int side = LEFT; side <= RIGHT; side++) {
            buildPayload(depth - 1, fold(tag, side));
            mutator.store(slot, side, slot - 1);
        }
    }

    private long readRoot() {
        mutator.load(PAYLOAD_AT_DEPTH + payloadDepth, ROOT, PAYLOAD);
        return readPayload(payloadDepth, key(ROOT));
    }

    private long readPayload(int depth, long tag) {
        int slot = PAYLOAD_AT_DEPTH + depth;
        long sum = 0;
        if (depth == 0) {
            for (int word = 0; word < LEAF_DATA_WORDS; word++) {
                sum += expect("a word of a payload", tag + word, mutator.readData(slot, word));
            }
            return sum;
        }
        for (int side = LEFT; side <= RIGHT; side++) {
            mutator.load(slot - 1, slot, side);
            sum += readPayload(depth - 1, fold(tag, side));
        }
        return sum;
    }

    /** Keeps a tree that a faulty collector has bent into a cycle from hanging the run. */
    private int oneMore(int steps) {
        if (steps > size) {
            throw SelfChecking.wrong("the splay tree has a path with more nodes than the tree");
        }
        return steps + 1;
    }

    private long key(int node) {
        return mutator.readData(node, 0);
    }

    private static int opposite(int side) {
        return LEFT + RIGHT - side;
    }
}
