package io.tricolour.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CopyOrderTest {
    @ParameterizedTest
    @CsvSource({"breadth-first,ABDC", "depth-first,ABCD", "stackless,ABCD"})
    void laysOutTheTextbookGraph(String order, String expected) {
        try (Heap heap = Heaps.verified("cheney order=" + order, 1024);
                Mutator mutator = heap.attach()) {
            for (int slot = 3; slot >= 0; slot--) {
                Heaps.labelled(mutator, slot, 2, 4, 'A' + slot);
            }
            mutator.store(0, 0, 1);
            mutator.store(0, 1, 3);
            mutator.store(1, 0, 2);
            mutator.store(3, 0, 1);
            for (int slot = 1; slot < 4; slot++) {
                mutator.move(slot, Mutator.NULL);
            }
            heap.collect();
            StringBuilder layout = new StringBuilder();
            Heaps.labels(heap).values().forEach(label -> layout.appendCodePoint(label.intValue()));
            assertThat(layout).hasToString(expected);
        }
    }

    @Test
    void stacklessIsDepthFirst() {
        assertThat(List.copyOf(copyTree("stackless").labels().values()))
                .isEqualTo(List.copyOf(copyTree("depth-first").labels().values()));
    }

    @Test
    void moonRescansAndHierarchicalDoesNot() {
        assertThat(copyTree("moon").counters().get(Counters.WORDS_RESCANNED)).isPositive();
        assertThat(copyTree("hierarchical").counters())
                .containsEntry(Counters.WORDS_RESCANNED, 0L)
                .containsEntry(Counters.WORDS_SCANNED, 2 * 4095L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"moon", "hierarchical"})
    void pagedOrdersKeepChildrenOnTheirParentsPage(String order) {
        assertThat(copyTree("breadth-first").childrenBesideParent()).isLessThan(40);
        assertThat(copyTree(order).childrenBesideParent()).isGreaterThan(1000);
    }

    private record Copied(Map<Integer, Long> labels, Map<String, Long> counters) {
        long childrenBesideParent() {
            Map<Long, Integer> pages = new HashMap<>();
            labels.forEach((address, label) -> pages.put(label, address / 64));
            return pages.keySet().stream()
                    .filter(label -> pages.get(label).equals(pages.get(label / 2)))
                    .count();
        }
    }

    private static Copied copyTree(String order) {
        try (Heap heap = Heaps.verified("cheney page=512 order=" + order, 1 << 16);
                Mutator mutator = heap.attach()) {
            Heaps.tree(mutator, 0, 11, 1);
            heap.collect();
            return new Copied(Heaps.labels(heap), heap.statistics().counters());
        }
    }
}
