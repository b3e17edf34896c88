package io.tricolour.baselines.internal;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapBuilder;
import io.tricolour.core.Mutator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Small programs for the tests of the stop-the-world collectors. */
final class Heaps {
    private Heaps() {}

    /** From a collector's name and its options, as in {@code "cheney order=moon"}. */
    static HeapBuilder builder(String setting, long words) {
        List<String> parts = List.of(setting.split(" ", -1));
        HeapBuilder builder = Heap.builder(parts.get(0))
                .bytes(words * Long.BYTES)
                .mutators(4)
                .slots(32)
                .globals(1);
        for (String option : parts.subList(1, parts.size())) {
            builder.option(option.substring(0, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
        }
        return builder;
    }

    static Heap verified(String setting, long words) {
        return builder(setting, words).verify(true).build();
    }

    /** An object of {@code words} words whose first data word is its label. */
    static void labelled(Mutator mutator, int into, int fields, int words, long label) {
        mutator.allocate(into, fields, words - 1 - fields);
        mutator.writeData(into, 0, label);
    }

    /** A complete binary tree of four-word nodes, labelled from {@code label} as in an array heap. Uses higher slots. */
    static void tree(Mutator mutator, int into, int depth, long label) {
        labelled(mutator, into, 2, 4, label);
        for (int side = 0; depth > 0 && side < 2; side++) {
            tree(mutator, into + 1, depth - 1, 2 * label + side);
            mutator.store(into, side, into + 1);
        }
        mutator.move(into + 1, Mutator.NULL);
    }

    /** Puts {@code nodes} two-word nodes in front of the list in slot 0. */
    static void prepend(Mutator mutator, int nodes) {
        for (int node = 0; node < nodes; node++) {
            mutator.allocate(1, 1, 0);
            mutator.store(1, 0, 0);
            mutator.move(0, 1);
        }
        mutator.move(1, Mutator.NULL);
    }

    /** The label of each held object, by address. */
    static Map<Integer, Long> labels(Heap heap) {
        Map<Integer, Long> labels = new TreeMap<>();
        heap.census(object -> labels.put(object.address(), object.dataWords() == 0 ? 0 : object.data(0)));
        return labels;
    }

    static int addressOf(Heap heap, long label) {
        return labels(heap).entrySet().stream()
                .filter(entry -> entry.getValue() == label)
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    static long counter(Heap heap, String name) {
        return heap.statistics().counters().get(name);
    }

    /** Allocates garbage until that has caused one more collection. */
    static void fillOnce(Heap heap, Mutator mutator) {
        long before = heap.statistics().collections();
        while (heap.statistics().collections() == before) {
            mutator.allocate(31, 0, 3);
            mutator.move(31, Mutator.NULL);
        }
    }
}
