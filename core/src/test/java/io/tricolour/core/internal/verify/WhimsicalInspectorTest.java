package io.tricolour.core.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.OwnInvariant;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

/** A plug-in's inspector may take any answer from any bit. The incremental verdict must still be the whole check's. */
class WhimsicalInspectorTest {
    private static final int OBJECTS = 6;
    private static final int CELL = 3;
    private static final List<String> QUESTIONS = List.of(
            "isAllocated", "black", "white", "isCondemned", "isGivenUp", "isInFromSpace", "isShadePending", "movedTo");

    @Test
    void theIncrementalVerifierAgreesWithAWholeCheck() {
        Set<Finding.Defect> seen = EnumSet.noneOf(Finding.Defect.class);
        for (int seed = 0; seed < 2000; seed++) {
            Heap heap = new Heap(seed);
            for (int step = 0; step < 200; step++) {
                heap.changeAndUndoIfUnsound(seen);
            }
        }
        assertThat(EnumSet.complementOf(EnumSet.copyOf(seen))).containsExactly(Finding.Defect.NOT_CLEARED);
    }

    /** Each question is answered by one bit: of the object's header, of its neighbour's, or of a word of the collector's. */
    private static Collector whimsical(Environment environment, int seed) {
        Random random = new Random(seed);
        int own = environment.reserve("own", 1);
        Map<String, IntPredicate> answers = new HashMap<>();
        for (String question : QUESTIONS) {
            long flag = 1L << random.nextInt(4);
            int shift = random.nextInt(Long.SIZE);
            IntPredicate inHeader = object -> environment.memory().loadBits(object, flag) != 0;
            answers.put(
                    question,
                    switch (random.nextInt(6)) {
                        case 0, 1 -> inHeader;
                        case 2 -> object -> inHeader.test(neighbour(environment, object));
                        case 3 -> object -> environment.memory().loadBits(own, 1L << (object + shift)) != 0;
                        default -> object -> question.equals("isInFromSpace") && shift % 2 == 0;
                    });
        }
        Inspector inspector = proxy(Inspector.class, (self, method, arguments) -> {
            int object = arguments == null ? 0 : ((Number) arguments[0]).intValue();
            return switch (method.getName()) {
                case "referent" -> object;
                case "isConsistent", "isMarking" -> true;
                case "isAllocated" -> !answers.get("isAllocated").test(object);
                case "movedTo" -> answers.get("movedTo").test(object) ? neighbour(environment, object) : object;
                case "colour" ->
                    answers.get("black").test(object)
                            ? Colour.BLACK
                            : answers.get("white").test(object) ? Colour.WHITE : Colour.GREY;
                default -> answers.get(method.getName()).test(object);
            };
        });
        List<OwnInvariant> invariants = ownInvariants(environment, own);
        return proxy(Collector.class, (self, method, arguments) -> switch (method.getName()) {
            case "ownInvariants" -> invariants;
            case "cycleKinds" -> Set.of();
            default -> inspector;
        });
    }

    /** One rests on words alone, one on the references, and one on an object's not being reachable any more. */
    private static List<OwnInvariant> ownInvariants(Environment environment, int own) {
        int first = environment.heapBase();
        return List.of(
                new OwnInvariant("words", "", heap -> heap.require(heap.memory().loadBits(first, 3) != 3, "")),
                new OwnInvariant(
                        "references",
                        "",
                        heap -> heap.forEachReference(
                                (holder, address, word, target) -> heap.require(holder != target, ""))),
                new OwnInvariant(
                        "reach",
                        "",
                        heap -> heap.require(heap.memory().loadBits(own, 0xFFFF) == 0 || heap.isReachable(first), "")));
    }

    private static int neighbour(Environment environment, int object) {
        return environment.heapBase() + (object - environment.heapBase() + CELL) % environment.heapWords();
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private static final class Heap {
        private final Random random;
        private final Layout layout;
        private final long[] words;
        private final Verifier whole;
        private final IncrementalVerifier incremental;

        Heap(int seed) {
            random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
            int whims = random.nextInt();
            CollectorType type = proxy(CollectorType.class, (self, method, arguments) -> switch (method.getName()) {
                case "create" -> whimsical((Environment) arguments[0], whims);
                case "options" -> List.of();
                default -> "whimsical";
            });
            HeapSpec spec = new HeapSpec(type, Map.of(), OBJECTS * CELL, 1, 2, 1, false);
            Set<Promise> invariants = new LinkedHashSet<>(EnumSet.allOf(Invariant.class));
            invariants.removeIf(invariant -> random.nextInt(5) == 0);
            invariants.add(new Promise.Own(
                    List.of("words", "references", "reach", "none", "none").get(seed % 5)));
            layout = Machine.plan(spec).layout();
            words = new long[layout.words()];
            for (int object = 0; object < OBJECTS; object++) {
                words[layout.heapBase() + object * CELL] = anyHeader();
            }
            whole = new Verifier(Machine.on(spec, new ArrayMemory(words)), invariants);
            incremental = new IncrementalVerifier(spec, words, invariants);
        }

        void changeAndUndoIfUnsound(Set<Finding.Defect> seen) {
            long[] before = words.clone();
            for (int writes = 1 + random.nextInt(2); writes > 0; writes--) {
                change(anyObject());
            }
            Finding finding = agreedVerdict();
            if (finding != null) {
                seen.add(finding.defect());
                for (int address = 0; address < words.length; address++) {
                    write(address, before[address]);
                }
                assertThat(agreedVerdict()).isNull();
            }
        }

        private void change(int object) {
            long reference = random.nextInt(3) == 0 ? 0 : random.nextInt(50) == 0 ? -1 : anyObject();
            switch (random.nextInt(8)) {
                case 0, 1 -> write(layout.roots().firstGlobal() + random.nextInt(3), reference);
                case 2, 3 -> write(Header.field(object, random.nextInt(2)), reference);
                case 4, 5 -> write(object, words[object] ^ (1L << random.nextInt(4)));
                case 6 -> write(object, random.nextBoolean() ? Header.forwardedTo(anyObject()) : anyHeader());
                default -> write(words.length - 1, words[words.length - 1] ^ (1L << random.nextInt(Long.SIZE)));
            }
        }

        private Finding agreedVerdict() {
            Finding expected = whole.check();
            assertThat(incremental.check()).isEqualTo(expected);
            return expected;
        }

        private void write(int address, long value) {
            if (words[address] != value) {
                incremental.beforeWrite(address, value);
                words[address] = value;
            }
        }

        private long anyHeader() {
            return random.nextInt(4) == 0 ? Header.WEAK : Header.of(1 + random.nextInt(2), 0);
        }

        private int anyObject() {
            return layout.heapBase() + CELL * random.nextInt(OBJECTS);
        }
    }
}
