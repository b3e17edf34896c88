package io.tricolour.hunt.internal;

import io.tricolour.core.Mutator;
import io.tricolour.explorer.internal.scenario.Action;
import io.tricolour.explorer.internal.scenario.Place;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes statements on a {@link Table}, with three locals. The table and its holders keep their shapes whatever other
 * threads do, so nothing here depends on what a load gives.
 */
final class Script {
    /** The ways to change an entry. */
    enum Renewal {
        /** An old holder gets a young leaf, which a remembered set must note. */
        LEAF,
        /** A young holder takes over an old leaf, which a full collection must find through it. */
        HOLDER,
        /** Two holders change places, which may hide one from a marker. */
        PLACE
    }

    static final List<Renewal> RENEWALS = List.of(Renewal.values());

    private static final int BASE = 0;
    private static final int ITEM = 1;
    private static final int OTHER = 2;

    private final Table table;
    private final Mix mix;
    private final Locals locals;
    private final Consumer<Action> program;
    private int localsUsed;

    Script(Table table, Mix mix, Locals locals, Consumer<Action> program) {
        this.table = table;
        this.mix = mix;
        this.locals = locals;
        this.program = program;
    }

    void build() {
        allocate(BASE, table.array());
        program.accept(new Action.Store(global(), slot(BASE)));
        for (int number = 0; number < table.ballastObjects(); number++) {
            putNew(number, table.ballast(number));
        }
        for (int slab = 0; slab < table.slabs(); slab++) {
            putNew(table.fieldOfSlab(slab), table.slab());
        }
        for (int entry = 0; entry < table.entries(); entry++) {
            putNew(table.fieldOfEntry(entry), Table.HOLDER);
            allocate(OTHER, Table.LEAF);
            program.accept(new Action.Store(field(ITEM, 0), slot(OTHER)));
        }
        letGo();
    }

    /** Comes before the other methods, and {@link #letGo} after them. */
    void takeTable() {
        program.accept(new Action.Load(slot(BASE), global()));
    }

    /** Keeps the idioms from the table. */
    void letGo() {
        for (; localsUsed > 0; localsUsed--) {
            program.accept(new Action.Assign(locals.out(localsUsed - 1), Mutator.NULL));
        }
    }

    /** An invariant of the heap does not say that an entry has the right leaf. */
    void readBack(int entry) {
        load(ITEM, BASE, table.fieldOfEntry(entry));
        load(OTHER, ITEM, 0);
        program.accept(new Action.ReadValue(0, slot(OTHER), 0));
    }

    void readEnds(int field, Population.Shape shape) {
        load(ITEM, BASE, field);
        program.accept(new Action.ReadValue(0, slot(ITEM), 0));
        program.accept(new Action.ReadValue(0, slot(ITEM), shape.dataWords() - 1));
    }

    void renew(int entry, Renewal how) {
        int own = table.fieldOfEntry(entry);
        load(ITEM, BASE, own);
        switch (how) {
            case LEAF -> {
                allocate(OTHER, Table.LEAF);
                write(ITEM, 0, OTHER);
            }
            case HOLDER -> {
                load(OTHER, ITEM, 0);
                allocate(ITEM, Table.HOLDER);
                program.accept(new Action.Store(field(ITEM, 0), slot(OTHER)));
                write(BASE, own, ITEM);
            }
            case PLACE -> {
                int opposite = table.fieldOfEntry(table.entries() - 1 - entry);
                load(OTHER, BASE, opposite);
                write(BASE, own, OTHER);
                write(BASE, opposite, ITEM);
            }
        }
    }

    /** Replaces the array with a young copy. */
    void copyTable() {
        allocate(ITEM, table.array());
        program.accept(
                new Action.CopyRange(slot(ITEM), 0, slot(BASE), 0, table.array().fields()));
        program.accept(new Action.Store(global(), slot(ITEM)));
    }

    void putNew(int field, Population.Shape shape) {
        allocate(ITEM, shape);
        program.accept(new Action.Store(field(BASE, field), slot(ITEM)));
    }

    /** Puts a new leaf in one field of a slab, and moves what was there to another. */
    void writeSlab(int slab, int field, int otherField) {
        load(ITEM, BASE, table.fieldOfSlab(slab));
        load(OTHER, ITEM, field);
        program.accept(new Action.ReadValue(0, slot(OTHER), 0));
        write(ITEM, otherField, OTHER);
        allocate(OTHER, Table.LEAF);
        write(ITEM, field, OTHER);
    }

    void collect(Action how) {
        letGo();
        program.accept(how);
    }

    /** The address that a slab seems to have now, as far as can be seen without the collector. */
    int addressOf(int slab) {
        return locals.peek(global().index(), table.fieldOfSlab(slab));
    }

    int heapBase() {
        return locals.heapBase();
    }

    private void allocate(int into, Population.Shape shape) {
        program.accept(mix.allocation(slot(into), shape));
    }

    private void load(int into, int base, int field) {
        program.accept(new Action.Load(slot(into), field(base, field)));
    }

    /** The local may hold anything afterwards. */
    private void write(int base, int field, int value) {
        program.accept(
                mix.write() == Mix.Write.SWAP
                        ? new Action.Swap(slot(value), field(base, field), slot(value))
                        : new Action.Store(field(base, field), slot(value)));
    }

    private Place field(int base, int field) {
        return new Place.Field(slot(base), field);
    }

    private Place.Global global() {
        return new Place.Global(mix.globals);
    }

    private int slot(int local) {
        localsUsed = Math.max(localsUsed, local + 1);
        return locals.out(local);
    }
}
