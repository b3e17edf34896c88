package io.tricolour.core.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.Census;
import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Worker;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

/** Heaps built by hand: global 0 leads to A, A to B, and B to C. */
class VerifierTest {
    private static final int A = 10;
    private static final int B = 20;
    private static final int C = 30;
    private static final int SPARE = 40;

    private final Memory memory = new ArrayMemory(100);
    private final Account account = new Account();
    private final HeapSpec spec = new HeapSpec(CollectorType.named("none"), Map.of(), 64, 1, 1, 1, false);
    private final Machine machine = new Machine(spec, Machine.plan(spec).layout(), memory, account);

    VerifierTest() {
        object(A, B);
        object(B, C);
        object(C, 0);
        memory.storePlain(machine.layout().roots().global(0), A);
    }

    @Test
    void aSoundHeapIsCountedWithItsGarbageAndCycles() {
        object(C, A);
        object(SPARE, B);
        Verifier verifier = new Verifier(machine);
        assertThat(verifier.check()).isNull();
        assertThat(verifier.census()).isEqualTo(new Census(4, 64, 3, 48));
    }

    @Test
    void blackToWhiteIsToldWithColoursAndThePath() {
        account.colours.put(A, Colour.GREY);
        account.colours.put(B, Colour.BLACK);
        assertThat(new Verifier(machine)
                        .check()
                        .describe(Names.numbered(machine.layout().roots())))
                .startsWith("@20.0 refers to @30, which is white")
                .endsWith("Path: global 0 -> @10.0 (grey) -> @20.0 (black) -> @30");
        assertThat(new Verifier(machine, EnumSet.of(Invariant.NO_LOST_OBJECT)).check())
                .isNull();
    }

    @Test
    void anObjectIsLostIfPoisonedOrDisowned() {
        account.colours.remove(C);
        assertThat(defect()).isEqualTo(Finding.Defect.FREED);
        object(C, 0);
        new PoisoningMemory(memory, false).discard(C, 2);
        assertThat(defect()).isEqualTo(Finding.Defect.FREED);
        memory.storePlain(Header.field(B, 0), Header.POISON);
        assertThat(defect()).isEqualTo(Finding.Defect.NOT_A_REFERENCE);
    }

    @Test
    void aFieldMayPointIntoFromSpaceButASlotMayNot() {
        object(SPARE, 0);
        account.fromSpace.add(C);
        memory.storePlain(C, Header.forwardedTo(SPARE));
        assertThat(new Verifier(machine).check()).isNull();
        memory.storePlain(machine.layout().roots().slot(0, 0), C);
        assertThat(defect()).isEqualTo(Finding.Defect.FROM_SPACE);
    }

    @Test
    void aSecondForwardingAddressIsASecondCopy() {
        Memory checked = new PoisoningMemory(memory, true);
        checked.storeRelease(C, Header.forwardedTo(SPARE));
        assertThatThrownBy(() -> checked.storeRelease(C, Header.forwardedTo(SPARE + 2)))
                .isInstanceOfSatisfying(
                        ViolationException.class,
                        violation -> assertThat(violation.invariant()).isEqualTo(Invariant.ONE_COPY));
    }

    private Finding.Defect defect() {
        return new Verifier(machine).check().defect();
    }

    private void object(int address, int target) {
        memory.storePlain(address, Header.of(1, 0));
        memory.storePlain(Header.field(address, 0), target);
        account.colours.put(address, Colour.WHITE);
    }

    private static final class Account implements Collector, Inspector {
        final Map<Integer, Colour> colours = new TreeMap<>();
        final Set<Integer> fromSpace = new HashSet<>();

        @Override
        public Set<Invariant> promises() {
            return EnumSet.allOf(Invariant.class);
        }

        @Override
        public MutatorContext newMutator(int id, Host host) {
            throw new AssertionError("the verifier only looks");
        }

        @Override
        public Worker newWorker(Host host) {
            throw new AssertionError("the verifier only looks");
        }

        @Override
        public boolean hasThread() {
            return false;
        }

        @Override
        public Inspector inspector() {
            return this;
        }

        @Override
        public String phase() {
            return "mark";
        }

        @Override
        public boolean isMarking() {
            return true;
        }

        @Override
        public long usedWords() {
            return 2L * colours.size();
        }

        @Override
        public Colour colourAt(int address) {
            return colours.getOrDefault(address, Colour.FREE);
        }

        @Override
        public Colour colour(int object) {
            return colourAt(object);
        }

        @Override
        public boolean isAllocated(int object) {
            return colours.containsKey(object);
        }

        @Override
        public boolean isInFromSpace(int reference) {
            return fromSpace.contains(reference);
        }

        @Override
        public void forEachObject(IntConsumer visitor) {
            colours.keySet().forEach(visitor::accept);
        }
    }
}
