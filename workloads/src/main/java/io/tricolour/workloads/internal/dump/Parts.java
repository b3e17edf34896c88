package io.tricolour.workloads.internal.dump;

import java.util.Arrays;

/**
 * Shares a graph out among the mutators, and finds the parts of it that they can replace.
 *
 * <p>A part is a few consecutive objects to which one reference leads from outside, and no weak one. So a copy takes its
 * place by one store, and the graph keeps its shape. An object that many others refer to is in no part, and stays.
 * So does one with a child in another mutator's share, so that no store is lost to another thread's copy.
 */
final class Parts {
    static final int MOST_OBJECTS = 16;

    // A part and its copy are alive together, which should not decide how large a heap has to be.
    private static final int LEAST_PARTS_IN_THE_GRAPH = 64;

    private final HeapGraph graph;
    private final int mutators;
    private final long mostWords;
    private final byte[] lengths;
    private long words;

    Parts(HeapGraph graph, int mutators) {
        this.graph = graph;
        this.mutators = mutators;
        this.mostWords = graph.allWords() / LEAST_PARTS_IN_THE_GRAPH;
        this.lengths = new byte[graph.limit()];
        Holders holders = new Holders();
        for (int share = 0; share < mutators; share++) {
            for (int object = start(share); object < start(share + 1); object++) {
                if (graph.parent(object) < start(share)) {
                    holders.pin(graph.parent(object));
                }
            }
        }
        for (int share = 0; share < mutators; share++) {
            for (int head = start(share); head < start(share + 1); head += Math.max(1, length(head))) {
                lengths[head] = (byte) holders.longestPart(head, start(share + 1));
                for (int object = head; object < head + length(head); object++) {
                    words += graph.words(object);
                }
            }
        }
    }

    /** The first object of a mutator's share, which ends where the next one's starts. */
    int start(int mutator) {
        return HeapGraph.TOP + 1 + (int) ((graph.limit() - HeapGraph.TOP - 1L) * mutator / mutators);
    }

    /** The objects in the part that begins with this one; 0 if none does. */
    int length(int head) {
        return lengths[head];
    }

    /** The size of all parts together. */
    long words() {
        return words;
    }

    /** The lowest and the highest object that refers to each, beside its parent in the tree. */
    private final class Holders {
        private final int[] lowest = new int[graph.limit()];
        private final int[] highest = new int[graph.limit()];

        Holders() {
            Arrays.fill(lowest, Integer.MAX_VALUE);
            for (int object = HeapGraph.TOP; object < graph.limit(); object++) {
                for (int field = 0; field < graph.fields(object); field++) {
                    int target = graph.target(object, field);
                    if (target < 0) {
                        pin(-target);
                    } else if (graph.isCrossEdge(object, field)) {
                        lowest[target] = Math.min(lowest[target], object);
                        highest[target] = object;
                    }
                }
            }
        }

        void pin(int object) {
            lowest[object] = 0;
        }

        int longestPart(int head, int endOfShare) {
            int longest = 0;
            int lastHolder = 0;
            long size = 0;
            for (int object = head; object < Math.min(endOfShare, head + MOST_OBJECTS); object++) {
                size += graph.words(object);
                if (size > mostWords || lowest[object] < head || (object > head && graph.parent(object) < head)) {
                    break;
                }
                lastHolder = Math.max(lastHolder, highest[object]);
                longest = lastHolder <= object ? object - head + 1 : longest;
            }
            return longest;
        }
    }
}
