package io.tricolour.workloads.internal.dump;

import io.tricolour.core.parts.WeakList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The objects of a dump that strong references lead to, with a tree of shortest paths from the roots. They are numbered
 * from {@link #TOP} in depth-first order of that tree, each parent's largest subtree last.
 *
 * <p>A mutator that visits them in this order needs no table: it finds each object in a field of its parent. Nor does it
 * need a deep stack. The last child takes over its parent's slot, and any other has under half of its parent's
 * descendants, so a few dozen slots do for a graph of any depth.
 */
final class HeapGraph {
    /** The table of the roots. It has no data word, and is no object of the dump. */
    static final int TOP = 1;

    /** An object's {@link #level} is below this. */
    static final int LEVELS = Integer.SIZE;

    private final int[] firstFields;
    private final int[] targets;
    private final int[] dataWords;
    private final int[] parents;
    private final int[] parentFields;
    private final byte[] levels;
    private final int longestChain;
    private int weakReferences;

    HeapGraph(DumpedObjects dump) {
        ShortestPaths tree = new ShortestPaths(dump);
        int[] numbers = tree.depthFirstNumbers();
        int limit = TOP + tree.order.size();
        firstFields = new int[limit + 1];
        dataWords = new int[limit];
        parents = new int[limit];
        parentFields = new int[limit];
        levels = new byte[limit];
        longestChain = tree.depth();
        tree.order.forEach((int old) -> {
            int object = numbers[old];
            firstFields[object + 1] = dump.fields(old);
            dataWords[object] = dump.dataWords(old);
            parents[object] = numbers[tree.parents[old]];
            parentFields[object] = tree.parentFields[old];
            levels[object] = (byte) (levels[parents[object]] + (tree.isLargestChild(old) ? 0 : 1));
        });
        Arrays.setAll(firstFields, object -> firstFields[object] + (object == 0 ? 0 : firstFields[object - 1]));
        targets = new int[firstFields[limit]];
        tree.order.forEach((int old) -> {
            for (int field = 0; field < dump.fields(old); field++) {
                int target = dump.target(old, field);
                int renumbered = target < 0 ? -numbers[-target] : numbers[target];
                targets[firstFields[numbers[old]] + field] = renumbered;
                weakReferences += renumbered < 0 ? 1 : 0;
            }
        });
    }

    /** All objects have numbers below this. */
    int limit() {
        return dataWords.length;
    }

    int fields(int object) {
        return firstFields[object + 1] - firstFields[object];
    }

    int dataWords(int object) {
        return dataWords[object];
    }

    int words(int object) {
        return 1 + fields(object) + dataWords(object);
    }

    /** 0 for null, and negative for a weak reference. One whose target nothing else keeps has been cleared, to null. */
    int target(int object, int field) {
        return targets[firstFields[object] + field];
    }

    int parent(int object) {
        return parents[object];
    }

    int parentField(int object) {
        return parentFields[object];
    }

    /** Whether this field holds a reference that is not one of the tree's. */
    boolean isCrossEdge(int object, int field) {
        int target = target(object, field);
        return target < 0 || (target > 0 && (parents[target] != object || parentFields[target] != field));
    }

    /** The object's place on the stack of a depth-first walk. */
    int level(int object) {
        return levels[object];
    }

    int weakFields(int object) {
        int weak = 0;
        for (int field = 0; field < fields(object); field++) {
            weak += target(object, field) < 0 ? 1 : 0;
        }
        return weak;
    }

    int weakReferences() {
        return weakReferences;
    }

    /** With the table of roots, and an object of its own for each weak reference. */
    long allWords() {
        return IntStream.range(TOP, limit()).mapToLong(this::words).sum() + (long) WeakList.WORDS * weakReferences;
    }

    Map<String, Long> describe() {
        int[] sizes = new int[limit() - TOP - 1];
        Arrays.setAll(sizes, index -> words(TOP + 1 + index));
        Arrays.sort(sizes);
        long widest = 0;
        for (int object = TOP + 1; object < limit(); object++) {
            widest = Math.max(widest, fields(object));
        }
        Map<String, Long> shape = new LinkedHashMap<>();
        shape.put("objects", (long) sizes.length);
        shape.put("bytes", Long.BYTES * Arrays.stream(sizes).asLongStream().sum());
        shape.put("medianObjectBytes", (long) Long.BYTES * sizes[sizes.length / 2]);
        shape.put("largestObjectBytes", (long) Long.BYTES * sizes[sizes.length - 1]);
        shape.put("roots", (long) fields(TOP));
        shape.put(
                "references",
                Arrays.stream(targets).filter(target -> target > 0).count() - fields(TOP));
        shape.put("weakReferences", (long) weakReferences);
        shape.put("longestChain", (long) longestChain);
        shape.put("widestArray", widest);
        return shape;
    }
}
