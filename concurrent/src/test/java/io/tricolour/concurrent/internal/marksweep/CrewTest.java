package io.tricolour.concurrent.internal.marksweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.core.BadInputException;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapBuilder;
import io.tricolour.core.Mutator;
import io.tricolour.core.SteppedHeap;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Option;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class CrewTest {
    private static final int DEPTH = 13;
    private static final int NODES = (2 << DEPTH) - 1;
    private static final int WEAK = DEPTH + 1;

    @Test
    void eachWorkerMarksOnAThreadOfItsOwnWhichEndsWithTheHeap() {
        Set<Thread> writers = ConcurrentHashMap.newKeySet();
        HeapBuilder builder = builder(3).verify(true).memory(memory -> new ForwardingMemory(memory) {
            @Override
            public void storeRelease(int address, long value) {
                writers.add(Thread.currentThread());
                super.storeRelease(address, value);
            }
        });

        try (Heap heap = builder.build();
                Mutator mutator = heap.attach()) {
            tree(mutator, 0);
            writers.clear();
            // Which cycle a worker wakes in time for is up to the host.
            while (names(writers).size() < 3) {
                heap.collect();
            }
            assertThat(heap.census().heldObjects()).isEqualTo(NODES);
        }

        writers.remove(Thread.currentThread());
        assertThat(names(writers))
                .containsExactlyInAnyOrder("tricolour-collector", "tricolour-worker2", "tricolour-worker3");
        assertThat(writers).noneMatch(Thread::isAlive);
    }

    @Test
    void theWorkOfAllWorkersIsTheCollectors() {
        try (Heap heap = builder(2).build();
                Mutator mutator = heap.attach()) {
            tree(mutator, 0);
            heap.collect();

            assertThat(heap.statistics().threadWork()).isGreaterThan(6L * NODES);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 16})
    void weakReferencesOutliveOnlyWhatNoWorkerMarked(int workers) {
        SteppedHeap heap = builder(workers).option("block", "1k").buildStepped(1, 3);
        Mutator mutator = heap.attach();
        tree(mutator, 0);
        mutator.load(1, 0, 1);
        mutator.allocateWeak(WEAK, 1);
        mutator.move(1, Mutator.NULL);

        heap.collect();
        mutator.loadWeak(1, WEAK);
        assertThat(mutator.isNull(1)).isFalse();

        mutator.move(1, Mutator.NULL);
        mutator.store(0, 1, Mutator.NULL);
        heap.collect();
        mutator.loadWeak(1, WEAK);
        assertThat(mutator.isNull(1)).isTrue();
        assertThat(heap.census().heldObjects()).isEqualTo(2 + NODES / 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 17})
    void aNumberOutOfRangeIsRefused(int workers) {
        assertThatThrownBy(builder(workers)::build)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("from 1 to 16");
    }

    @Test
    void aDesignThatListsItsOwnOptionsNeedNotOfferWorkers() {
        Dijkstra released = new Dijkstra() {
            @Override
            public List<Option> options() {
                return super.options().stream()
                        .filter(option -> !option.equals(Crew.WORKERS))
                        .toList();
            }
        };
        SteppedHeap heap = Heap.builder(released).buildStepped(2, 2);

        heap.collect();

        assertThat(heap.statistics().collections()).isOne();
    }

    private static HeapBuilder builder(int workers) {
        return Heap.builder("dijkstra").bytes(2 << 20).slots(WEAK + 1).option("workers", Integer.toString(workers));
    }

    private static List<String> names(Set<Thread> threads) {
        return threads.stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("tricolour-"))
                .toList();
    }

    private static void tree(Mutator mutator, int slot) {
        mutator.allocate(slot, 2, 0);
        for (int field = 0; field < 2 && slot < DEPTH; field++) {
            tree(mutator, slot + 1);
            mutator.store(slot, field, slot + 1);
            mutator.move(slot + 1, Mutator.NULL);
        }
    }
}
