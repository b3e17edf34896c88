package io.tricolour.concurrent.internal.marksweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.concurrent.marksweep.Wavefront;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the hooks of a design are told, and what they can do. */
class HooksTest {
    private static final int BOX = 0;
    private static final int A = 1;
    private static final int B = 2;
    private static final int GOT = 3;

    private final List<Integer> loaded = new ArrayList<>();
    private final Machine machine;
    private final Operations mutator;
    private final Worker worker;
    private Consumer<Write> barrier = write -> {};

    HooksTest() {
        Dijkstra design = new Dijkstra() {
            @Override
            public void onWrite(Write write) {
                barrier.accept(write);
            }

            @Override
            public void onLoad(Wavefront wavefront, int reference) {
                loaded.add(reference);
            }
        };
        HeapSpec spec = HeapSpec.forCheck(design, Map.of(), new Demand(3, 9, 9, 3, 1), 4, 1);
        machine = Machine.on(spec, new ArrayMemory(Machine.plan(spec).layout().words()));
        machine.initialise();
        mutator = machine.newMutator(0, Host.SILENT);
        worker = machine.collector().newWorker(Host.SILENT);
        mutator.context().enter();
        for (int slot : List.of(BOX, A, B)) {
            assertThat(mutator.tryAllocate(slot, 2, 0)).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyKindOfWriteIsToldOnceAndDoneOnce(boolean hookPerforms) {
        List<List<Integer>> told = new ArrayList<>();
        barrier = write -> {
            told.add(List.of(write.holder(), write.old(), write.value()));
            if (hookPerforms) {
                write.perform();
            }
        };
        int box = in(BOX);
        int a = in(A);
        int b = in(B);
        answerNextRequest();

        mutator.store(BOX, 0, A);
        assertThat(mutator.compareAndSet(BOX, 0, A, B)).isTrue();
        assertThat(mutator.compareAndSet(BOX, 0, A, Mutator.NULL)).isFalse();
        mutator.swap(GOT, BOX, 0, A);
        assertThat(in(GOT)).isEqualTo(b);
        mutator.copy(B, 0, BOX, 0, 2);
        mutator.storeGlobal(0, A);
        assertThat(mutator.compareAndSetGlobal(0, A, B)).isTrue();
        mutator.swapGlobal(GOT, 0, Mutator.NULL);

        assertThat(in(GOT)).isEqualTo(b);
        assertThat(told)
                .containsExactly(
                        List.of(box, 0, a),
                        List.of(box, a, b),
                        List.of(box, b, 0),
                        List.of(box, b, a),
                        List.of(b, 0, a),
                        List.of(b, 0, 0),
                        List.of(0, 0, a),
                        List.of(0, a, b),
                        List.of(0, b, 0));
    }

    @Test
    void everyKindOfLoadIsToldWhileTheBarrierIsOn() {
        mutator.store(BOX, 0, A);
        mutator.storeGlobal(0, B);
        mutator.load(GOT, BOX, 0);
        assertThat(loaded).isEmpty();
        answerNextRequest();

        mutator.load(GOT, BOX, 0);
        mutator.loadGlobal(GOT, 0);
        mutator.copy(B, 0, BOX, 0, 2);
        mutator.swap(GOT, BOX, 0, B);

        assertThat(loaded).containsExactly(in(A), in(B), in(A), 0, in(A));
    }

    @Test
    void aHookLearnsWhenItsRootsAreShaded() {
        List<String> told = new ArrayList<>();
        barrier = write -> told.add(write.areRootsShaded() + " " + write.colourOf(write.value()));

        mutator.store(BOX, 0, A);
        answerNextRequest();
        mutator.store(BOX, 0, A);
        answerNextRequest();
        mutator.store(BOX, 0, A);
        mutator.store(BOX, 0, Mutator.NULL);

        assertThat(told).containsExactly("false WHITE", "true GREY", "true BLACK");
    }

    @Test
    void misuseIsNamed() {
        answerNextRequest();

        assertRefused(Write::greyAgain, "retreats() must return true");
        assertRefused(((Consumer<Write>) Write::perform).andThen(Write::perform), "perform() twice");
        assertRefused(
                ((Consumer<Write>) Write::perform).andThen(write -> write.shade(write.old())), "old() after perform()");
    }

    private void assertRefused(Consumer<Write> wrong, String message) {
        barrier = wrong;
        assertThatThrownBy(() -> mutator.store(BOX, 0, A))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("the barrier of dijkstra", message);
    }

    private void answerNextRequest() {
        worker.step(1);
        assertThat(mutator.context().isRequested()).isTrue();
        mutator.context().answer();
    }

    private int in(int slot) {
        return (int) machine.memory().loadPlain(machine.layout().roots().slot(0, slot));
    }
}
