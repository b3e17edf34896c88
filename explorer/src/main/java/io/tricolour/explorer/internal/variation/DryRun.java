package io.tricolour.explorer.internal.variation;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Mutator;
import io.tricolour.explorer.internal.scenario.Action;
import io.tricolour.explorer.internal.scenario.BlockParser;
import io.tricolour.explorer.internal.scenario.Place;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs a draft one block after another on a plain graph, to learn what each statement does to which object. It costs a
 * thousandth of a search, and decides nothing: it only steers what is written and what is searched next.
 */
final class DryRun {
    private static final int MOST_LOCALS = 8;
    private static final int MOST_OBJECTS = 16;

    /** What one statement did to one word. A statement that touches none has a null holder. */
    static final class Deed {
        final int block;
        final String kind;
        final Cell holder;
        final int field;
        final Cell old;
        final Cell value;
        final int collections;

        /** Whether only the thread's locals led to the old reference afterwards, so that a missed deletion is fatal. */
        boolean oldOnlyHeld;

        /** Whether this word was ever the only way to the value, so that a missed insertion is fatal. */
        boolean onlyWayToValue;

        Deed(int block, String kind, Cell holder, int field, Cell old, Cell value, int collections) {
            this.block = block;
            this.kind = kind;
            this.holder = holder;
            this.field = field;
            this.old = old;
            this.value = value;
            this.collections = collections;
        }
    }

    final Cell globals;
    final List<Deed> deeds = new ArrayList<>();
    final List<Cell> objects = new ArrayList<>();
    private final List<String> globalNames;
    private final List<Deed> writes = new ArrayList<>();
    private int collections;

    // The block in hand.
    private final Map<String, Integer> slots = new LinkedHashMap<>();
    private int block;
    private BlockParser parser;
    private Cell locals = Cell.roots(MOST_LOCALS);

    DryRun(Draft draft) {
        this.globalNames = draft.globals;
        this.globals = Cell.roots(globalNames.size());
        this.parser = new BlockParser(globalNames);
    }

    /** Setup, and the threads in their order or against it. Throws {@link BadInputException} if a statement is wrong. */
    static DryRun of(Draft draft, boolean reversed) {
        DryRun run = new DryRun(draft);
        for (int i = 0; i < draft.blocks.size(); i++) {
            int block = reversed && i > 0 ? draft.blocks.size() - i : i;
            run.begin(block);
            draft.blocks.get(block).forEach(run::perform);
        }
        run.begin(draft.blocks.size());
        return run;
    }

    /** Ends the block in hand, whose locals are dropped, and begins another. */
    void begin(int next) {
        block = next;
        parser = new BlockParser(globalNames);
        locals = Cell.roots(MOST_LOCALS);
        slots.clear();
        noteOnlyWays();
    }

    /** The reference locals of the block in hand. */
    List<String> locals() {
        return List.copyOf(slots.keySet());
    }

    int collections() {
        return collections;
    }

    Cell local(String name) {
        return slot(slots.getOrDefault(name, Mutator.NULL));
    }

    void perform(String statement) {
        Action action = parser.statement(statement).action();
        if (action instanceof Action.New made) {
            assign(statement, made.into(), note("new", Cell.NULL, allocate(made.fields(), made.dataWords())));
        } else if (action instanceof Action.Weak weak) {
            Cell made = allocate(0, 0);
            made.isWeak = true;
            made.target = note("weak", made, slot(weak.target()));
            assign(statement, weak.into(), made);
        } else if (action instanceof Action.Get get) {
            Cell weak = slot(get.weak());
            require(weak.isWeak || !weak.isObject());
            assign(statement, get.into(), note("get", weak, weak.isWeak ? weak.target : Cell.NULL));
        } else if (action instanceof Action.Assign move) {
            assign(statement, move.into(), slot(move.value()));
        } else if (action instanceof Action.Load load) {
            assign(statement, load.into(), note("load", holder(load.place()), read(load.place())));
        } else if (action instanceof Action.Store store) {
            write("store", holder(store.place()), index(store.place()), slot(store.value()));
        } else if (action instanceof Action.Swap swap) {
            Cell old = read(swap.place());
            Cell holder = holder(swap.place());
            Cell value = slot(swap.value());
            assign(statement, swap.into(), old);
            write("swap", holder, index(swap.place()), value);
        } else if (action instanceof Action.CompareAndSet cas) {
            compareAndSet(cas);
        } else if (action instanceof Action.Copy copy) {
            Cell to = slot(copy.to());
            Cell from = slot(copy.from());
            copy(to, 0, from, 0, Math.min(to.fields.length, from.fields.length));
        } else if (action instanceof Action.CopyRange copy) {
            copy(slot(copy.to()), copy.toField(), slot(copy.from()), copy.fromField(), copy.count());
        } else if (action instanceof Action.ReadValue read) {
            touchData("read", slot(read.base()), read.index());
        } else if (action instanceof Action.WriteValue write) {
            touchData("write", slot(write.base()), write.index());
        } else if (action instanceof Action.Same same) {
            note("same", slot(same.first()), slot(same.second()));
        } else {
            collections += statement.startsWith("collect") ? 1 : 0;
            locals = action == Action.Command.REATTACH ? Cell.roots(MOST_LOCALS) : locals;
            note(statement, Cell.NULL, Cell.NULL);
        }
        noteOnlyWays();
    }

    private Cell allocate(int fields, int dataWords) {
        require(objects.size() < MOST_OBJECTS);
        objects.add(new Cell(fields, dataWords, objects.size(), block, collections));
        return objects.get(objects.size() - 1);
    }

    private void compareAndSet(Action.CompareAndSet cas) {
        Cell holder = holder(cas.place());
        Cell old = read(cas.place());
        if (old.equals(slot(cas.expected()))) {
            write("cas", holder, index(cas.place()), slot(cas.value()));
        } else {
            deeds.add(new Deed(block, "failed cas", holder, index(cas.place()), old, slot(cas.value()), collections));
        }
    }

    private void copy(Cell to, int toField, Cell from, int fromField, int count) {
        if (to.isObject() && from.isObject()) {
            require(toField + count <= to.fields.length && fromField + count <= from.fields.length);
            Cell[] before = from.fields.clone();
            String kind = !to.equals(from) ? "copy" : toField > fromField ? "shift up" : "shift down";
            for (int i = 0; i < count; i++) {
                deeds.add(new Deed(
                        block, "copy from", from, fromField + i, Cell.NULL, before[fromField + i], collections));
                write(kind, to, toField + i, before[fromField + i]);
            }
        }
    }

    private void touchData(String kind, Cell object, int index) {
        require(!object.isObject() || index < object.dataWords);
        note(kind, object, Cell.NULL);
    }

    private void write(String kind, Cell holder, int field, Cell value) {
        if (!holder.equals(Cell.NULL)) {
            Deed write = new Deed(block, kind, holder, field, holder.fields[field], value, collections);
            holder.fields[field] = value;
            write.oldOnlyHeld = !write.old.isIn(globals.reach(0)) && write.old.isIn(locals.reach(0));
            deeds.add(write);
            writes.add(write);
        }
    }

    private Cell note(String kind, Cell holder, Cell value) {
        deeds.add(new Deed(block, kind, holder, -1, Cell.NULL, value, collections));
        return value;
    }

    private void noteOnlyWays() {
        long reached = reachable();
        for (Deed write : writes) {
            if (!write.onlyWayToValue
                    && write.value.isIn(reached)
                    && write.holder.fields[write.field].equals(write.value)) {
                write.holder.fields[write.field] = Cell.NULL;
                write.onlyWayToValue = !write.value.isIn(reachable());
                write.holder.fields[write.field] = write.value;
            }
        }
    }

    private long reachable() {
        return locals.reach(globals.reach(0));
    }

    private Cell read(Place place) {
        Cell holder = holder(place);
        return holder.equals(Cell.NULL) ? Cell.NULL : holder.fields[index(place)];
    }

    private Cell holder(Place place) {
        Cell holder = place instanceof Place.Field field ? slot(field.base()) : globals;
        require(holder.equals(Cell.NULL) || index(place) < holder.fields.length);
        return holder;
    }

    private static int index(Place place) {
        return place instanceof Place.Field field ? field.index() : ((Place.Global) place).index();
    }

    private Cell slot(int slot) {
        return slot == Mutator.NULL ? Cell.NULL : locals.fields[slot];
    }

    private void assign(String statement, int slot, Cell value) {
        require(slot < MOST_LOCALS);
        slots.put(statement.substring(0, statement.indexOf(' ')), slot);
        locals.fields[slot] = value;
    }

    private static void require(boolean fits) {
        if (!fits) {
            throw new BadInputException("the statement does not fit its objects");
        }
    }
}
