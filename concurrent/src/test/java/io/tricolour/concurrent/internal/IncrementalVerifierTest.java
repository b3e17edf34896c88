package io.tricolour.concurrent.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.internal.verify.Finding;
import io.tricolour.core.internal.verify.IncrementalVerifier;
import io.tricolour.core.internal.verify.PoisoningMemory;
import io.tricolour.core.internal.verify.Promises;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Worker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Beside a real collector and random damage to its heap, the verdicts must be those of a whole check. */
class IncrementalVerifierTest {
    private static final int SLOTS = 3;
    private static final int GLOBALS = 2;
    private static final Host NOBODY = new Host() {};

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra", "yuasa", "steele", "baker", "cheney", "mark-sweep"})
    @Tag("long")
    void itAgreesWithAWholeCheck(String collector) {
        int unsound = 0;
        for (int seed = 0; seed < 40; seed++) {
            Run run = new Run(CollectorType.named(collector), seed);
            for (int step = 0; step < 400; step++) {
                run.step();
                assertThat(run.agreedVerdict()).isEmpty();
                unsound += run.damageAndMend() ? 1 : 0;
            }
        }

        assertThat(unsound).isGreaterThan(500);
    }

    private static final class Run {
        private final Random random;
        private final boolean weak;
        private final Layout layout;
        /** The collector's memory, whose changes are then made one by one in the verifiers' {@link #words}. */
        private final long[] real;

        private final long[] words;
        private final Operations mutator;
        private final Worker worker;
        private final Verifier whole;
        private final IncrementalVerifier incremental;
        private final List<Long> everReferences = new ArrayList<>(List.of(0L));

        Run(CollectorType collector, int seed) {
            HeapSpec spec = HeapSpec.forCheck(collector, Map.of(), new Demand(40, 3000, 600, 72, 1), SLOTS, GLOBALS);
            random = new Random(seed);
            weak = seed % 2 == 0;
            real = new long[Machine.plan(spec).layout().words()];
            Machine machine = Machine.on(spec, new PoisoningMemory(new ArrayMemory(real), false));
            machine.initialise();
            layout = machine.layout();
            words = real.clone();
            mutator = machine.newMutator(0, NOBODY);
            worker = machine.collector().newWorker(NOBODY);
            whole = new Verifier(Machine.on(spec, new ArrayMemory(words)));
            incremental = new IncrementalVerifier(spec, words, Promises.of(machine.collector()));
            mutator.context().enter();
        }

        void step() {
            if (random.nextInt(3) == 0
                    || (mutator.context().isRequested() && !mutator.context().answer())) {
                worker.step(1 + random.nextInt(8));
            } else {
                operate(random.nextInt(SLOTS), random.nextInt(SLOTS));
            }
            for (int address = 0; address < words.length; address++) {
                write(address, real[address]);
            }
            everReferences.add(words[anyRoot()]);
        }

        private void operate(int x, int y) {
            int fields = mutator.isNull(x) ? 0 : mutator.fields(x);
            int choice = random.nextInt(8);
            if (choice < 2) {
                mutator.tryAllocate(x, random.nextInt(8) == 0 ? 70 : random.nextInt(3), 1);
            } else if (choice == 2) {
                mutator.loadGlobal(x, random.nextInt(GLOBALS));
            } else if (choice == 3) {
                mutator.storeGlobal(random.nextInt(GLOBALS), random.nextInt(8) == 0 ? Mutator.NULL : x);
            } else if (choice == 4 && weak) {
                mutator.tryAllocateWeak(y, x);
            } else if (mutator.isWeak(x)) {
                mutator.loadWeak(y, x);
            } else if (fields > 0 && choice == 5) {
                mutator.load(y, x, fields - 1);
            } else if (fields > 0) {
                mutator.store(x, random.nextBoolean() ? fields - 1 : 0, y);
            }
        }

        /** Whether the damage broke an invariant. */
        boolean damageAndMend() {
            int near = (int) Math.max(layout.heapBase(), anyReference());
            int address = switch (random.nextInt(5)) {
                case 0 -> anyRoot();
                case 1 ->
                    layout.heapBase()
                            + layout.heapWords()
                            + random.nextInt(words.length - layout.heapBase() - layout.heapWords());
                case 2 -> Math.min(words.length - 1, near + 70);
                default -> Math.min(words.length - 1, near + random.nextInt(3));
            };
            int count = random.nextInt(8) == 0 ? Math.min(3, words.length - address) : 1;
            long value = random.nextInt(3) == 0 ? words[address] ^ 1L << random.nextInt(8) : anyReference();
            if (count == 1) {
                write(address, value);
            } else {
                incremental.beforeFill(address, count);
                Arrays.fill(words, address, address + count, value);
            }
            boolean unsound = agreedVerdict().isPresent();
            for (int word = address; word < address + count; word++) {
                write(word, real[word]);
            }
            assertThat(agreedVerdict()).isEmpty();
            return unsound;
        }

        Optional<Object> agreedVerdict() {
            Optional<Object> expected = verdict(whole::check);
            assertThat(verdict(incremental::check)).isEqualTo(expected);
            return expected;
        }

        private static Optional<Object> verdict(Supplier<Finding> check) {
            try {
                return Optional.ofNullable(check.get());
            } catch (RuntimeException ofTheInspector) {
                return Optional.of(ofTheInspector.getClass());
            }
        }

        private void write(int address, long value) {
            if (words[address] != value) {
                incremental.beforeWrite(address, value);
                words[address] = value;
            }
        }

        private int anyRoot() {
            return layout.roots().firstGlobal() + random.nextInt(GLOBALS + SLOTS);
        }

        /** Mostly a recent one. */
        private long anyReference() {
            return everReferences.get(
                    everReferences.size() - 1 - random.nextInt(1 + random.nextInt(everReferences.size())));
        }
    }
}
