package io.tricolour.explorer.internal.program;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.parts.WeakList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * One of the operations that a mutator may choose in a search of any program.
 *
 * @param text as a scenario would write it
 * @param body has the results of {@link ThreadCode#execute}
 * @param tier see {@link ProgramThread#tier}: 1 more unless it is a load, a store or {@code new}, and 2 more for a second local
 */
public record AnyOperation(String text, ToIntFunction<Operations> body, int tier) {
    private static final String NEW = " = new 1";
    private static final String WEAK = " = weak ";
    private static final int PLAIN = 0;
    private static final int SPECIAL = 1;
    private static final int SECOND_LOCAL = 2;
    private static final int GLOBAL = -1;

    /** Every operation that changes a reference, over this many locals, and {@code park}. */
    public static List<AnyOperation> all(int locals) {
        List<AnyOperation> menu = new ArrayList<>();
        int[] slots = IntStream.range(0, locals).toArray();
        int[] values = IntStream.concat(Arrays.stream(slots), IntStream.of(Mutator.NULL))
                .toArray();
        int[] bases = IntStream.range(GLOBAL, locals).toArray();
        for (int x : slots) {
            menu.add(allocate(x));
            Arrays.stream(bases).forEach(base -> menu.add(load(x, base)));
            Arrays.stream(values).filter(y -> y != x).forEach(y -> menu.add(move(x, y)));
            Arrays.stream(slots).forEach(y -> menu.add(copy(x, y)));
        }
        for (int base : bases) {
            for (int value : values) {
                menu.add(store(base, value));
                Arrays.stream(slots).forEach(into -> menu.add(swap(into, base, value)));
                Arrays.stream(values).forEach(old -> menu.add(compareAndSet(base, old, value)));
            }
        }
        menu.add(new AnyOperation("park", heap -> ThreadCode.PARK, SPECIAL));
        return List.copyOf(menu);
    }

    /** Those of {@link #all}, which a weak reference refuses as a base, and every {@code weak} and {@code get}. */
    public static List<AnyOperation> withWeakReferences(int locals) {
        List<AnyOperation> menu = new ArrayList<>();
        all(locals).forEach(operation -> menu.add(operation.unlessRefused()));
        for (int x = 0; x < locals; x++) {
            for (int y = 0; y < locals; y++) {
                menu.add(allocateWeak(x, y));
                menu.add(get(x, y));
            }
        }
        return List.copyOf(menu);
    }

    private AnyOperation unlessRefused() {
        ToIntFunction<Operations> guarded = heap -> {
            try {
                return body.applyAsInt(heap);
            } catch (IndexOutOfBoundsException outOfRange) {
                if (!String.valueOf(outOfRange.getMessage()).contains(Operations.A_WEAK_REFERENCE)) {
                    throw outOfRange;
                }
                return ThreadCode.DONE;
            }
        };
        return new AnyOperation(text, guarded, tier);
    }

    private static AnyOperation allocateWeak(int into, int target) {
        return new AnyOperation(
                name(into) + WEAK + name(target),
                heap -> heap.tryAllocateWeak(into, target) ? ThreadCode.DONE : WeakList.WORDS,
                tier(PLAIN, into, target));
    }

    private static AnyOperation get(int into, int weak) {
        return at(GLOBAL, name(into) + " = get " + name(weak), tier(PLAIN, into, weak), heap -> {
            if (heap.isWeak(weak)) {
                heap.loadWeak(into, weak);
            }
        });
    }

    boolean allocates() {
        return text.endsWith(NEW) || text.contains(WEAK);
    }

    public static int lastTier(int locals) {
        return tier(SPECIAL, locals - 1);
    }

    private static AnyOperation allocate(int into) {
        return new AnyOperation(
                name(into) + NEW,
                heap -> heap.tryAllocate(into, 1, 0) ? ThreadCode.DONE : AnyProgram.OBJECT_WORDS,
                tier(PLAIN, into));
    }

    private static AnyOperation move(int into, int value) {
        return at(GLOBAL, name(into) + " = " + name(value), tier(PLAIN, into, value), heap -> heap.move(into, value));
    }

    private static AnyOperation load(int into, int base) {
        return at(
                base,
                name(into) + " = " + place(base),
                tier(PLAIN, into, base),
                base == GLOBAL ? heap -> heap.loadGlobal(into, 0) : heap -> heap.load(into, base, 0));
    }

    private static AnyOperation store(int base, int value) {
        return at(
                base,
                place(base) + " = " + name(value),
                tier(PLAIN, base, value),
                base == GLOBAL ? heap -> heap.storeGlobal(0, value) : heap -> heap.store(base, 0, value));
    }

    private static AnyOperation swap(int into, int base, int value) {
        return at(
                base,
                name(into) + " = swap " + place(base) + " " + name(value),
                tier(SPECIAL, into, base, value),
                base == GLOBAL ? heap -> heap.swapGlobal(into, 0, value) : heap -> heap.swap(into, base, 0, value));
    }

    private static AnyOperation compareAndSet(int base, int old, int value) {
        return at(
                base,
                "n = cas " + place(base) + " " + name(old) + " " + name(value),
                tier(SPECIAL, base, old, value),
                base == GLOBAL
                        ? heap -> heap.compareAndSetGlobal(0, old, value)
                        : heap -> heap.compareAndSet(base, 0, old, value));
    }

    private static AnyOperation copy(int to, int from) {
        return at(to, "copy " + name(to) + " " + name(from), tier(SPECIAL, to, from), heap -> {
            if (!heap.isNull(from)) {
                heap.copy(to, 0, from, 0, 1);
            }
        });
    }

    /** An operation that does nothing when its base is a local that holds null. */
    private static AnyOperation at(int base, String text, int tier, Consumer<Operations> body) {
        ToIntFunction<Operations> guarded = heap -> {
            if (base == GLOBAL || !heap.isNull(base)) {
                body.accept(heap);
            }
            return ThreadCode.DONE;
        };
        return new AnyOperation(text, guarded, tier);
    }

    private static int tier(int kind, int... slots) {
        return kind + (Arrays.stream(slots).anyMatch(slot -> slot > 0) ? SECOND_LOCAL : 0);
    }

    private static String place(int base) {
        return base == GLOBAL ? "g" : name(base) + ".0";
    }

    private static String name(int slot) {
        return slot == Mutator.NULL ? "null" : Subject.localName(slot);
    }
}
