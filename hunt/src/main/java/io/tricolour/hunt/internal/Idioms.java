package io.tricolour.hunt.internal;

import io.tricolour.core.Mutator;
import io.tricolour.explorer.internal.scenario.Action;
import io.tricolour.explorer.internal.scenario.Place;
import io.tricolour.explorer.internal.variation.Chance;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes one thread's statements. An idiom is planned as a row of intents, and each becomes a statement only when its
 * turn has come, since its operands depend on what the thread has loaded by then.
 */
final class Idioms {
    private static final int NULL = Mutator.NULL;
    private static final int FIELDS_READ_BACK = 3;
    // It polls after each field, and a checker takes time with the square of the polls in a copy.
    private static final int LONGEST_SHIFT_UP = 24;

    private interface Intent {
        /** Null if there is nothing to do it to. */
        @Nullable
        Action action();
    }

    /** A global, or a field of what a local holds. Which one is settled when it is first used. */
    private final class Spot {
        private final int holder;
        private final boolean empty;
        private boolean global;
        private int index = -1;

        Spot(int holder, boolean empty, boolean global) {
            this.holder = holder;
            this.empty = empty;
            this.global = global;
        }

        Place place() {
            if (!global && locals.fields(holder) <= Math.max(0, index)) {
                global = true;
                index = -1;
            }
            if (index < 0) {
                index = global ? global(empty) : locals.field(holder, empty, chance);
            }
            return global ? new Place.Global(index) : new Place.Field(locals.in(holder), index);
        }
    }

    private final Mix mix;
    private final Locals locals;
    private final Chance chance;
    private final Deque<Intent> intents = new ArrayDeque<>();
    private long reachedWords;

    Idioms(Mix mix, Locals locals, Chance chance) {
        this.mix = mix;
        this.locals = locals;
        this.chance = chance;
    }

    Action next(long wordsReached, int cyclesEnded) {
        reachedWords = wordsReached;
        Theme theme = mix.population.theme();
        while (true) {
            if (intents.isEmpty() && theme != null) {
                theme.plan(new Script(theme.table(), mix, locals, action -> intents.add(() -> action)), cyclesEnded);
            }
            while (intents.isEmpty()) {
                int x = chance.below(locals.count());
                plan(mix.idiom(reachedWords), x, locals.after(x), locals.after(locals.after(x)));
            }
            Action action = intents.remove().action();
            if (action != null) {
                return action;
            }
        }
    }

    boolean isBetweenIdioms() {
        return intents.isEmpty();
    }

    private void plan(Mix.Idiom idiom, int x, int y, int z) {
        switch (idiom) {
            case GROW -> {
                Spot spot = walk(x, true);
                allocate(y);
                put(spot, y, z);
                mostlyDrop(x, y);
            }
            case PUSH -> push(x, y, z);
            case MOVE -> move(x, y, z);
            case COPY_AWAY -> {
                Spot source = walk(x, false);
                copy(walk(y, true), source);
                put(source, NULL, z);
                mostlyDrop(x, y);
            }
            case SHIFT -> {
                Spot source = walk(x, false);
                copy(new Spot(x, chance.oneIn(2), false), source);
                if (chance.oneIn(2)) {
                    put(source, NULL, z);
                }
                mostlyDrop(x, x);
            }
            case SHARE -> {
                load(y, walk(x, false));
                put(walk(x, chance.oneIn(2)), y, z);
                mostlyDrop(x, y);
            }
            case HOLD -> {
                take(y, walk(x, false), z);
                mostlyDrop(x, x);
            }
            case PRUNE -> {
                put(walk(x, false), NULL, z);
                mostlyDrop(x, x);
            }
            case CHURN -> {
                for (int count = chance.anyMagnitude(12); count > 0; count--) {
                    allocate(x);
                }
            }
            case READ_BACK -> readBack(x, y);
            case WRITE_DATA -> {
                walk(x, false);
                intents.add(() -> locals.dataWords(x) < 2
                        ? null
                        : new Action.WriteValue(locals.in(x), laterDataWord(x), mix.newNumber()));
                readData(x);
            }
            case COMPARE -> {
                load(y, walk(x, false));
                load(z, new Spot(x, false, false));
                intents.add(() -> new Action.Same(0, locals.in(y), locals.in(chance.oneIn(2) ? x : z)));
            }
            case WEAKEN -> {
                Spot source = walk(x, false);
                load(y, source);
                if (chance.oneIn(2)) {
                    put(source, NULL, z);
                }
                leaveWeakReference(y, x, z);
            }
            case CACHE -> cache(x, y, z);
            case GET -> get(x, y, z);
            case STRAY -> stray(x, y, z);
            case DROP_LOCALS -> IntStream.range(0, locals.count()).forEach(this::drop);
            case PARK -> intents.add(() -> Action.Command.PARK);
            case REATTACH -> intents.add(() -> Action.Command.REATTACH);
            case COLLECT ->
                intents.add(() -> chance.oneIn(2)
                        ? null
                        : Mix.REQUESTS.get(chance.oneIn(2) ? 0 : chance.below(Mix.REQUESTS.size())));
            case INSPECT -> intents.add(() -> chance.oneIn(8) ? Action.Command.INSPECT : null);
        }
    }

    /** Puts a new object in front of what a place holds. */
    private void push(int x, int y, int z) {
        Spot head = walk(x, false);
        load(z, head);
        allocate(y);
        intents.add(() -> locals.fields(y) == 0
                ? null
                : new Action.Store(new Place.Field(locals.in(y), chance.below(locals.fields(y))), locals.in(z)));
        put(head, y, z);
        mostlyDrop(x, y);
    }

    /** The way to hide an object from a collector. */
    private void move(int x, int y, int z) {
        Spot source = walk(x, false);
        if (chance.oneIn(2)) {
            take(y, source, z);
            put(walk(x, true), y, z);
        } else {
            load(y, source);
            put(walk(z, true), y, y);
            put(source, NULL, z);
        }
        mostlyDrop(x, y);
        drop(z);
    }

    /** Makes an object and its child, which only weak references lead to. */
    private void cache(int x, int y, int z) {
        allocate(z);
        allocate(y);
        intents.add(
                () -> locals.fields(y) == 0 ? null : new Action.Store(new Place.Field(locals.in(y), 0), locals.in(z)));
        if (chance.oneIn(2)) {
            intents.add(() -> weak(z, z));
            put(walk(x, true), z, z);
        }
        leaveWeakReference(y, x, z);
    }

    /** Puts one or two weak references to what a local holds in the heap, and drops the object. */
    private void leaveWeakReference(int target, int x, int weak) {
        for (int count = chance.between(1, 2); count > 0; count--) {
            Spot spot = walk(x, true);
            intents.add(() -> weak(weak, target));
            put(spot, weak, weak);
        }
        drop(target);
    }

    private Action weak(int into, int target) {
        int slot = locals.in(target);
        return new Action.Weak(locals.out(into), slot);
    }

    /** Looks for a weak reference, reads what it gives, and sometimes makes that strongly reachable again. */
    private void get(int x, int y, int z) {
        walk(x, false);
        intents.add(() -> {
            int field = locals.weakField(x, chance);
            return field < 0 ? null : new Action.Load(locals.out(y), new Place.Field(locals.in(x), field));
        });
        intents.add(() -> {
            int weak = locals.isWeak(y) ? y : locals.isWeak(x) ? x : z;
            int slot = locals.in(weak);
            return locals.isWeak(weak) ? new Action.Get(locals.out(z), slot) : null;
        });
        readData(z);
        if (chance.oneIn(3)) {
            put(walk(x, true), z, z);
        }
        mostlyDrop(x, z);
    }

    /** One operation on whatever the locals happen to hold. */
    private void stray(int x, int y, int z) {
        Spot spot = new Spot(x, chance.oneIn(2), chance.oneIn(mix.oddsOfAGlobal));
        switch (chance.below(4)) {
            case 0 -> load(y, spot);
            case 1 -> put(spot, y, z);
            case 2 -> intents.add(() -> new Action.CompareAndSet(0, spot.place(), locals.in(y), locals.in(z)));
            default ->
                intents.add(() -> {
                    int value = locals.in(x);
                    return new Action.Assign(locals.out(y), value);
                });
        }
    }

    private void readBack(int x, int y) {
        if (chance.oneIn(2)) {
            walk(x, false);
        }
        readData(x);
        for (int field = 0; field < FIELDS_READ_BACK; field++) {
            load(y, new Spot(x, chance.oneIn(3), false));
            readData(y);
        }
    }

    private void readData(int x) {
        intents.add(() -> locals.dataWords(x) < 1 ? null : new Action.ReadValue(0, locals.in(x), 0));
        intents.add(() -> locals.dataWords(x) < 2 ? null : new Action.ReadValue(0, locals.in(x), laterDataWord(x)));
    }

    /** The ends of an object are where a wrong size shows. */
    private int laterDataWord(int x) {
        int last = locals.dataWords(x) - 1;
        return chance.oneIn(2) ? last : chance.anyMagnitude(last);
    }

    /** Goes down from a global, or from where the local is, to a place that is empty or is not. */
    private Spot walk(int x, boolean empty) {
        if (chance.oneIn(mix.oddsOfAGlobal)) {
            return new Spot(x, empty, true);
        }
        intents.add(() -> locals.fields(x) > 0 && chance.oneIn(3)
                ? null
                : new Action.Load(locals.out(x), new Place.Global(global(false))));
        Intent down = () -> {
            int field = locals.fields(x) == 0 ? -1 : locals.field(x, false, chance);
            return field < 0 || !locals.leadsOn(x, field)
                    ? null
                    : new Action.Load(locals.out(x), new Place.Field(locals.in(x), field));
        };
        for (int steps = chance.below(mix.longestWalk + 1); steps > 0; steps--) {
            intents.add(down);
        }
        return new Spot(x, empty, false);
    }

    private int global(boolean empty) {
        int first = chance.below(mix.globals);
        return locals.isEmptyGlobal(first) == empty ? first : chance.below(mix.globals);
    }

    private void allocate(int into) {
        intents.add(() -> mix.allocation(locals.out(into), reachedWords));
    }

    private void load(int into, Spot spot) {
        intents.add(() -> {
            Place place = spot.place();
            return new Action.Load(locals.out(into), place);
        });
    }

    /** Leaves a place empty, and what it held in a local. */
    private void take(int into, Spot spot, int scratch) {
        if (mix.write() == Mix.Write.SWAP) {
            swap(into, spot, NULL);
        } else {
            load(into, spot);
            put(spot, NULL, scratch);
        }
    }

    private void put(Spot spot, int value, int scratch) {
        Mix.Write write = scratch == value ? Mix.Write.STORE : mix.write();
        switch (write) {
            case STORE -> intents.add(() -> new Action.Store(spot.place(), locals.in(value)));
            case SWAP -> swap(scratch, spot, value);
            case CAS -> {
                load(scratch, spot);
                intents.add(() -> new Action.CompareAndSet(0, spot.place(), locals.in(scratch), locals.in(value)));
            }
            case COPY -> {
                intents.add(() -> mix.allocation(
                        locals.out(scratch), mix.population.shapes().get(0)));
                intents.add(() -> new Action.Store(new Place.Field(locals.in(scratch), 0), locals.in(value)));
                intents.add(() -> spot.place() instanceof Place.Field field
                        ? new Action.CopyRange(field.base(), field.index(), locals.in(scratch), 0, 1)
                        : new Action.Store(spot.place(), locals.in(value)));
            }
        }
        if (write != Mix.Write.STORE) {
            drop(scratch);
        }
    }

    private void swap(int into, Spot spot, int value) {
        intents.add(() -> {
            Place place = spot.place();
            int slot = locals.in(value);
            return new Action.Swap(locals.out(into), place, slot);
        });
    }

    /** A run of fields round the source's, so that it lands on the target. */
    private void copy(Spot target, Spot source) {
        intents.add(() -> {
            if (!(target.place() instanceof Place.Field to && source.place() instanceof Place.Field from)) {
                return null;
            }
            int before = chance.oneIn(2) ? 0 : Math.min(to.index(), from.index());
            int room = Math.min(locals.fields(target.holder) - to.index(), locals.fields(source.holder) - from.index());
            int count = before + (chance.oneIn(2) ? room : chance.anyMagnitude(room));
            if (count > LONGEST_SHIFT_UP && to.index() > from.index() && locals.same(target.holder, source.holder)) {
                return new Action.CopyRange(
                        to.base(), to.index(), from.base(), from.index(), Math.min(room, LONGEST_SHIFT_UP));
            }
            return new Action.CopyRange(to.base(), to.index() - before, from.base(), from.index() - before, count);
        });
    }

    private void mostlyDrop(int x, int y) {
        if (!chance.oneIn(4)) {
            drop(y);
            drop(x);
        }
    }

    private void drop(int local) {
        intents.add(() -> locals.isNull(local) ? null : new Action.Assign(locals.out(local), NULL));
    }
}
