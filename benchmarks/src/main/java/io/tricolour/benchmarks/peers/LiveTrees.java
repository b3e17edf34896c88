package io.tricolour.benchmarks.peers;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapBuilder;
import io.tricolour.core.Mutator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Times whole cycles over 200 MB of live binary trees while the mutator waits, and prints one JSON object. Takes the
 * numbers of untimed and timed cycles, then {@code java} for the JVM's own heap or a collector's name, and then that
 * collector's options as names and values in turn.
 */
public final class LiveTrees {
    private static final int TREES = 50;
    private static final int DEPTH = 16;
    private static final long HEAP_BYTES = 400 << 20;

    /** 32 bytes with compressed pointers, as is a node of two fields and a data word in Tricolour's heap. */
    private record Node(@Nullable Node left, @Nullable Node right, long data) {}

    private LiveTrees() {}

    public static void main(String[] args) {
        if (args[2].equals("java")) {
            Node[] trees = new Node[TREES];
            Arrays.setAll(trees, tree -> tree(DEPTH));
            String seconds = time(args, System::gc);
            print(Arrays.stream(trees).mapToLong(LiveTrees::count).sum(), seconds);
            return;
        }
        HeapBuilder builder = Heap.builder(args[2]).bytes(HEAP_BYTES).globals(TREES);
        for (int option = 3; option < args.length; option += 2) {
            builder.option(args[option], args[option + 1]);
        }
        try (Heap heap = builder.build();
                Mutator mutator = heap.attach()) {
            for (int tree = 0; tree < TREES; tree++) {
                build(mutator, 0);
                mutator.storeGlobal(tree, 0);
            }
            String seconds = time(args, heap::collect);
            print(heap.census().heldObjects(), seconds);
        }
    }

    private static String time(String[] args, Runnable cycle) {
        double[] seconds = new double[Integer.parseInt(args[1])];
        for (int i = -Integer.parseInt(args[0]); i < seconds.length; i++) {
            long start = System.nanoTime();
            cycle.run();
            if (i >= 0) {
                seconds[i] = (System.nanoTime() - start) / 1e9;
            }
        }
        return Arrays.toString(seconds);
    }

    private static void print(long objects, String seconds) {
        System.out.println("{\"liveObjects\": " + objects + ", \"seconds\": " + seconds + "}");
    }

    /** A node's slot is its depth. */
    private static void build(Mutator mutator, int slot) {
        mutator.allocate(slot, 2, 1);
        for (int field = 0; field < 2 && slot < DEPTH; field++) {
            build(mutator, slot + 1);
            mutator.store(slot, field, slot + 1);
        }
    }

    private static @Nullable Node tree(int depth) {
        return depth < 0 ? null : new Node(tree(depth - 1), tree(depth - 1), depth);
    }

    private static long count(@Nullable Node node) {
        return node == null ? 0 : 1 + count(node.left()) + count(node.right());
    }
}
