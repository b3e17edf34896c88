package io.tricolour.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapBuilder;
import io.tricolour.core.Mutator;
import io.tricolour.core.spi.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkSweepTest {
    @ParameterizedTest
    @ValueSource(strings = {"stack", "recursive", "parent-pointer", "pointer-reversal", "oberon"})
    void markingLeavesEveryWordAsItFoundIt(String marker) {
        List<Memory> memories = new ArrayList<>();
        HeapBuilder builder = Heaps.builder("mark-sweep marker=" + marker, 1 << 14)
                .memory(memory -> {
                    memories.add(memory);
                    return memory;
                });
        try (Heap heap = builder.build();
                Mutator mutator = heap.attach()) {
            tangle(mutator, 300);
            Map<Integer, Long> before = objectWords(heap, memories.get(0));
            heap.collect();
            assertThat(objectWords(heap, memories.get(0))).isEqualTo(before);
            assertThat(Heaps.counter(heap, Counters.OBJECTS_MARKED)).isEqualTo(301);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"first-fit", "best-fit", "quick-fit", "oberon"})
    void sweepMergesFreeNeighbours(String allocator) {
        try (Heap heap = Heaps.verified("mark-sweep allocator=" + allocator, 1024);
                Mutator mutator = heap.attach()) {
            Heaps.prepend(mutator, 200);
            heap.collect();
            mutator.move(0, Mutator.NULL);
            mutator.allocate(0, 0, 1023);
            assertThat(heap.census().heldObjects()).isEqualTo(1);
        }
    }

    /** The holes have 40, 12 and 8 words, in that order, and the tail has the rest. */
    @ParameterizedTest
    @CsvSource({
        "first-fit,8,0",
        "first-fit,41,72",
        "best-fit,8,60",
        "best-fit,9,44",
        "best-fit,13,0",
        "quick-fit,8,60",
        "quick-fit,12,44",
        "quick-fit,9,72",
        "oberon,3,60",
        "oberon,9,44"
    })
    void eachPolicyChoosesItsHole(String allocator, int words, int offset) {
        try (Heap heap = Heaps.verified("mark-sweep buffer=0 allocator=" + allocator, 1024);
                Mutator mutator = heap.attach()) {
            int base = leaveHoles(heap, mutator);
            Heaps.labelled(mutator, 0, 0, words, 99);
            assertThat(Heaps.addressOf(heap, 99) - base).isEqualTo(offset);
        }
    }

    @Test
    void quickFitCountsWhereEachRequestWasMet() {
        try (Heap heap = Heaps.verified("mark-sweep allocator=quick-fit", 80);
                Mutator mutator = heap.attach()) {
            leaveHoles(heap, mutator);
            for (int words : new int[] {12, 8, 8, 20}) {
                mutator.allocate(0, 0, words - 1);
            }
            assertThat(heap.statistics().counters())
                    .containsEntry(Counters.QUICK_LIST_HITS, 2L)
                    .containsEntry(Counters.TAIL_HITS, 6 + 1L)
                    .containsEntry(Counters.MISC_LIST_HITS, 1L);
        }
    }

    @Test
    void quickFitMergesOnlyWhenARequestFails() {
        try (Heap heap = Heaps.verified("mark-sweep allocator=quick-fit", 1024);
                Mutator mutator = heap.attach()) {
            for (int i = 0; i < 10 * 256; i++) {
                mutator.allocate(0, 0, 3);
            }
            assertThat(Heaps.counter(heap, Counters.MERGES)).isZero();
            assertThat(Heaps.counter(heap, Counters.QUICK_LIST_HITS)).isGreaterThan(8 * 256);

            mutator.allocate(0, 0, 99);

            assertThat(Heaps.counter(heap, Counters.MERGES)).isEqualTo(1);
        }
    }

    /** 32 fields are the most of a record, and more make an array. A tag left astray would spoil the second cycle. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 32, 33, 100})
    void oberonFollowsEveryOffsetAndRestoresTheTag(int fields) {
        try (Heap heap = Heaps.verified("mark-sweep marker=oberon", 1 << 14);
                Mutator mutator = heap.attach()) {
            mutator.allocate(0, fields, 1);
            for (int field = 0; field < fields; field++) {
                Heaps.tree(mutator, 1, 1, 1);
                mutator.store(0, field, 1);
            }
            mutator.move(1, Mutator.NULL);

            for (int cycle = 1; cycle <= 2; cycle++) {
                heap.collect();
                assertThat(Heaps.counter(heap, Counters.OBJECTS_MARKED)).isEqualTo(cycle * (1 + 3L * fields));
                assertThat(heap.census().heldObjects()).isEqualTo(1 + 3L * fields);
            }
        }
    }

    private static int leaveHoles(Heap heap, Mutator mutator) {
        int slot = 1;
        for (int hole : new int[] {40, 12, 8}) {
            Heaps.labelled(mutator, 0, 0, hole, hole);
            Heaps.labelled(mutator, slot++, 0, 4, 0);
        }
        int base = Heaps.addressOf(heap, 40);
        mutator.move(0, Mutator.NULL);
        heap.collect();
        return base;
    }

    /** A graph with sharing, cycles and null fields, all of it reachable from slot 0. */
    private static void tangle(Mutator mutator, int nodes) {
        Random random = new Random(1);
        mutator.allocate(0, nodes, 0);
        for (int node = 0; node < nodes; node++) {
            Heaps.labelled(mutator, 1, random.nextInt(5), 6, node);
            mutator.store(0, node, 1);
        }
        for (int edge = 0; edge < 4 * nodes; edge++) {
            mutator.load(1, 0, random.nextInt(nodes));
            mutator.load(2, 0, random.nextInt(nodes));
            if (mutator.fields(1) > 0) {
                mutator.store(1, random.nextInt(mutator.fields(1)), edge % 50 == 0 ? 0 : 2);
            }
        }
    }

    private static Map<Integer, Long> objectWords(Heap heap, Memory memory) {
        Map<Integer, Long> words = new TreeMap<>();
        heap.census(object -> {
            for (int word = 0; word <= object.fields() + object.dataWords(); word++) {
                words.put(object.address() + word, memory.loadPlain(object.address() + word));
            }
        });
        return words;
    }
}
