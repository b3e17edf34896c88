package io.tricolour.benchmarks.peers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** GCBench on plain Java objects. Takes the numbers of untimed and timed runs, and prints one JSON object. */
public final class GcBench {
    private static final int STRETCH_DEPTH = 18;
    private static final int LONG_LIVED_DEPTH = 16;
    private static final int MIN_DEPTH = 4;
    private static final int MAX_DEPTH = 16;
    private static final int ARRAY_LENGTH = 500_000;

    @SuppressWarnings("UnusedVariable") // The two ints only give a node its size.
    private static final class Node {
        @Nullable
        Node left;

        @Nullable
        Node right;

        int i;
        int j;

        Node(@Nullable Node left, @Nullable Node right) {
            this.left = left;
            this.right = right;
        }
    }

    private GcBench() {}

    public static void main(String[] args) {
        int warmup = Integer.parseInt(args[0]);
        double[] seconds = new double[Integer.parseInt(args[1])];
        long objects = run(true);
        for (int i = -warmup; i < seconds.length; i++) {
            long start = System.nanoTime();
            run(false);
            if (i >= 0) {
                seconds[i] = (System.nanoTime() - start) / 1e9;
            }
        }
        System.out.println("{\"allocatedObjects\": " + objects + ", \"seconds\": " + Arrays.toString(seconds) + "}");
    }

    /** Counts the objects only if asked, in a run of its own, so that the timed runs do not pay for it. */
    private static long run(boolean counting) {
        long objects = drop(bottomUp(STRETCH_DEPTH), counting);
        Node longLived = topDown(LONG_LIVED_DEPTH);
        double[] array = new double[ARRAY_LENGTH];
        for (int i = 0; i < ARRAY_LENGTH / 2; i++) {
            array[i] = 1.0 / (i + 1);
        }
        for (int depth = MIN_DEPTH; depth <= MAX_DEPTH; depth += 2) {
            int trees = 2 * treeSize(STRETCH_DEPTH) / treeSize(depth);
            for (int i = 0; i < trees; i++) {
                objects += drop(topDown(depth), counting);
            }
            for (int i = 0; i < trees; i++) {
                objects += drop(bottomUp(depth), counting);
            }
        }
        int survivors = count(longLived);
        if (survivors != treeSize(LONG_LIVED_DEPTH) || array[999] != 1.0 / 1000) {
            throw new IllegalStateException("the long-lived data changed");
        }
        return objects + survivors + 1;
    }

    private static int treeSize(int depth) {
        return (2 << depth) - 1;
    }

    private static Node topDown(int depth) {
        Node root = new Node(null, null);
        populate(root, depth);
        return root;
    }

    private static void populate(Node node, int depth) {
        if (depth > 0) {
            node.left = new Node(null, null);
            node.right = new Node(null, null);
            populate(node.left, depth - 1);
            populate(node.right, depth - 1);
        }
    }

    private static Node bottomUp(int depth) {
        if (depth == 0) {
            return new Node(null, null);
        }
        Node left = bottomUp(depth - 1);
        Node right = bottomUp(depth - 1);
        return new Node(left, right);
    }

    private static int drop(Node tree, boolean counting) {
        return counting ? count(tree) : 0;
    }

    private static int count(@Nullable Node node) {
        return node == null ? 0 : 1 + count(node.left) + count(node.right);
    }
}
