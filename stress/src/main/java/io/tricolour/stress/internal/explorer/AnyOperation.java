package io.tricolour.stress.internal.explorer;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.Operations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * One of the operations that a mutator may choose in a search of any program.
 *
 * @param text as a scenario would write it
 * @param body has the results of {@link Block#execute}
 */
record AnyOperation(String text, ToIntFunction<Operations> body) {
    /** Every operation that changes a reference, over this many locals, simple ones first. */
    static List<AnyOperation> all(int locals) {
        List<AnyOperation> menu = new ArrayList<>();
        List<Integer> slots = IntStream.range(0, locals).boxed().toList();
        List<Integer> values = IntStream.rangeClosed(0, locals)
                .mapToObj(slot -> slot == locals ? Mutator.NULL : slot)
                .toList();
        for (int x : slots) {
            menu.add(new AnyOperation(
                    name(x) + " = new 1", heap -> heap.tryAllocate(x, 1, 0) ? Block.DONE : AnyProgram.OBJECT_WORDS));
            menu.add(of(name(x) + " = g", heap -> heap.loadGlobal(x, 0)));
            for (int y : slots) {
                menu.add(on(y, name(x) + " = " + name(y) + ".0", heap -> heap.load(x, y, 0)));
            }
            for (int y : values) {
                if (y != x) {
                    menu.add(of(name(x) + " = " + name(y), heap -> heap.move(x, y)));
                }
                menu.add(on(x, name(x) + ".0 = " + name(y), heap -> heap.store(x, 0, y)));
            }
        }
        for (int y : values) {
            menu.add(of("g = " + name(y), heap -> heap.storeGlobal(0, y)));
        }
        for (int y : values) {
            addAtomics(menu, slots, values, y);
        }
        for (int x : slots) {
            for (int y : slots) {
                menu.add(on(x, "copy " + name(x) + " " + name(y), heap -> {
                    if (!heap.isNull(y)) {
                        heap.copy(x, 0, y, 0, 1);
                    }
                }));
            }
        }
        menu.add(new AnyOperation("park", heap -> Block.PARK));
        return List.copyOf(menu);
    }

    private static void addAtomics(List<AnyOperation> menu, List<Integer> slots, List<Integer> values, int value) {
        for (int into : slots) {
            menu.add(of(name(into) + " = swap g " + name(value), heap -> heap.swapGlobal(into, 0, value)));
            for (int base : slots) {
                String text = name(into) + " = swap " + name(base) + ".0 " + name(value);
                menu.add(on(base, text, heap -> heap.swap(into, base, 0, value)));
            }
        }
        for (int old : values) {
            String operands = " " + name(old) + " " + name(value);
            menu.add(of("n = cas g" + operands, heap -> heap.compareAndSetGlobal(0, old, value)));
            for (int base : slots) {
                String text = "n = cas " + name(base) + ".0" + operands;
                menu.add(on(base, text, heap -> heap.compareAndSet(base, 0, old, value)));
            }
        }
    }

    private static AnyOperation of(String text, Consumer<Operations> body) {
        return new AnyOperation(text, heap -> {
            body.accept(heap);
            return Block.DONE;
        });
    }

    /** An operation that does nothing when its base is null. */
    private static AnyOperation on(int base, String text, Consumer<Operations> body) {
        return of(text, heap -> {
            if (!heap.isNull(base)) {
                body.accept(heap);
            }
        });
    }

    private static String name(int slot) {
        return slot == Mutator.NULL ? "null" : Subject.localName(slot);
    }
}
