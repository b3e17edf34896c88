package io.tricolour.concurrent.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.concurrent.internal.barriers.Yuasa;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Mutator;
import io.tricolour.core.SteppedHeap;
import io.tricolour.core.ViolationException;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Step;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SteppedHeapTest {
    static List<String> collectors() {
        return CollectorType.all().stream()
                .map(CollectorType::name)
                .filter(name -> !name.equals("none"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("collectors")
    void oneThreadCanBeEveryMutatorAndTheCollector(String collector) {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        SteppedHeap heap = Heap.builder(collector).buildStepped(4, 3);
        Mutator keeper = heap.attach();
        keeper.allocate(0, 1, 1);
        keeper.writeData(0, 0, 7);
        Mutator glutton = CollectorType.named(collector).maxMutators() > 1 ? heap.attach() : keeper;

        for (int i = 0; i < 100; i++) {
            glutton.allocate(1, 1, 1);
            if (i % 7 == 0) {
                heap.step();
            }
            heap.verify();
        }
        glutton.move(1, Mutator.NULL);
        heap.collect();
        heap.collect();

        assertThat(keeper.readData(0, 0)).isEqualTo(7);
        assertThat(heap.census().heldObjects()).isOne();
        assertThat(heap.statistics().allocatedObjects()).isEqualTo(101);
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(
                        thread -> !before.contains(thread) && thread.getName().startsWith("tricolour"));
    }

    @ParameterizedTest
    @MethodSource("collectors")
    void aFullHeapRefusesAndThenRecovers(String collector) {
        SteppedHeap heap = Heap.builder(collector).buildStepped(4, 3);
        Mutator mutator = heap.attach();

        assertThatThrownBy(() -> IntStream.range(0, 10_000).forEach(node -> {
                    mutator.allocate(1, 1, 1);
                    mutator.store(1, 0, 0);
                    mutator.move(0, 1);
                }))
                .isInstanceOf(HeapExhaustedException.class);
        assertThat(heap.census().reachableObjects()).isGreaterThanOrEqualTo(4);

        mutator.close();
        heap.close();
        heap.attach().allocate(0, 1, 1);
        assertThat(heap.census().reachableObjects()).isOne();
    }

    @ParameterizedTest
    @MethodSource("collectors")
    void realThreadsShareIt(String collector) {
        SteppedHeap heap = Heap.builder(collector).buildStepped(8, 3);
        IntStream.range(0, Math.min(3, CollectorType.named(collector).maxMutators()))
                .parallel()
                .forEach(thread -> {
                    for (int i = 0; i < 500; i++) {
                        try (Mutator mutator = heap.attach()) {
                            mutator.allocate(0, 1, 1);
                            mutator.writeData(0, 0, 7);
                            mutator.swapGlobal(1, 0, 0);
                            heap.step();
                            assertThat(mutator.isNull(1) ? 7 : mutator.readData(1, 0))
                                    .isEqualTo(7);
                        }
                    }
                });
        assertThat(heap.census().reachableObjects()).isOne();
    }

    @Test
    void theCollectorMovesOnlyWhenStepped() {
        SteppedHeap heap = Heap.builder("dijkstra").buildStepped(4, 3);
        heap.attach().allocate(0, 1, 1);
        assertThat(heap.statistics().phase()).isEqualTo("idle");

        heap.stepUntil("mark");
        assertThat(heap.statistics().collections()).isZero();
        assertThat(IntStream.range(0, 100).anyMatch(step -> heap.step() == Step.CYCLE_DONE))
                .isTrue();
        assertThat(heap.statistics().collections()).isOne();
        assertThatThrownBy(() -> heap.stepUntil("copy")).hasMessageContainingAll("no phase 'copy'", "mark");
    }

    @Test
    void aMissingBarrierIsFoundAndStaysFound() {
        SteppedHeap heap = Heap.builder(new Yuasa() {
                    @Override
                    public void onWrite(Write write) {}
                })
                .buildStepped(2, 2);
        Mutator thief = heap.attach();
        thief.allocate(0, 1, 0);
        thief.allocate(1, 0, 1);
        thief.store(0, 0, 1);
        thief.move(1, Mutator.NULL);
        heap.stepUntil("mark");
        thief.swap(1, 0, 0, Mutator.NULL);
        heap.stepUntil("idle");

        assertThatThrownBy(heap::verify)
                .isInstanceOf(ViolationException.class)
                .hasMessageContainingAll("slot 1 of mutator 0", "has been freed");
        assertThatThrownBy(heap::collect).isInstanceOf(ViolationException.class);
    }
}
