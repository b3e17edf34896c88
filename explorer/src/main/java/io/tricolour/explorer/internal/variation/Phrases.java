package io.tricolour.explorer.internal.variation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Writes random phrases at one point of a draft. A phrase is a statement with the loads and allocations that give it its
 * operands. A dry run goes along, so that the operands are objects of the right shape.
 */
final class Phrases {
    static final List<String> COLLECTIONS = List.of("collect", "collect wait", "collect minor", "collect full");
    private static final List<String> ABSENCES = List.of("park", "park", "park", "reattach", "inspect");
    private static final List<String> NAMES = List.of("x", "y", "z", "u", "v", "w", "s", "t");
    private static final String NULL = "null";
    private static final int STEPS_OF_A_WALK = 3;

    /** A global or a field, with what it holds. */
    private record Word(String text, Cell content) {}

    private final Draft draft;
    private final List<String> lines;
    private final Chance chance;
    private final DryRun run;
    private final Set<String> inUse = new HashSet<>();
    private int position;

    /** The other threads have either run or not, so that a phrase may count on what they do. */
    Phrases(Draft draft, int block, int position, Chance chance) {
        this.draft = draft;
        this.lines = draft.blocks.get(block);
        this.position = position;
        this.chance = chance;
        this.run = new DryRun(draft);
        for (int other = 0; block != Draft.SETUP && other < draft.blocks.size(); other++) {
            if (other == Draft.SETUP || (other != block && chance.oneIn(3))) {
                run.begin(other);
                draft.blocks.get(other).forEach(run::perform);
            }
        }
        run.begin(block);
        lines.subList(0, position).forEach(run::perform);
    }

    /** Any statement of the language. */
    void any(boolean weak) {
        inUse.clear();
        switch (chance.weighted(new int[] {12, 2, 2, 2, 1, 1, 1, 1, weak ? 8 : 0})) {
            case 0 -> write();
            case 1 -> copy();
            case 2 -> allocate(chance.below(3));
            case 3 -> pause();
            case 4 -> emit(number() + " = " + object(cell -> cell.dataWords > 0) + ".value");
            case 5 -> emit(object(cell -> cell.dataWords > 0) + ".value = " + dataWord(20));
            case 6 -> emit(number() + " = same " + object(cell -> true) + " " + value());
            case 7 -> drop();
            default -> useWeakReference();
        }
    }

    /** Writes a reference. Often the value then loses its other paths, so that the barrier alone can save it. */
    void write() {
        inUse.clear();
        Word place = place();
        Word source = chance.oneIn(3) ? place() : null;
        String value = source != null ? assign(source.text()) : value();
        boolean cutsFirst = chance.oneIn(2);
        if (source != null && cutsFirst) {
            emit(source.text() + " = null");
        }
        write(place.text(), value);
        if (source != null && !cutsFirst && !source.equals(place)) {
            emit(source.text() + " = null");
        }
    }

    void write(String place, String value) {
        inUse.addAll(List.of(place.split("\\.", -1)[0], value));
        switch (chance.below(4)) {
            case 0 -> emit(number() + " = cas " + place + " " + expected(place) + " " + value);
            case 1 -> emit(freeLocal() + " = swap " + place + " " + value);
            default -> emit(place + " = " + value);
        }
    }

    /** Stores a new object in this place, or in another field of its holder. */
    void writeNear(String place) {
        String holder = place.split("\\.", -1)[0];
        int fields = run.local(holder).fields.length;
        inUse.add(holder);
        write(fields == 0 ? place : holder + "." + chance.below(fields), allocate(chance.below(2)));
    }

    /** Fills the empty fields of an object with new ones, of which some lead further. */
    void addChildren(String parent) {
        Cell[] fields = run.local(parent).fields;
        int grandchildren = chance.below(2);
        for (int field = 0; field < fields.length; field++) {
            inUse.clear();
            inUse.add(parent);
            if (!fields[field].isObject()) {
                String child = allocate(grandchildren);
                emit(parent + "." + field + " = " + child);
                if (grandchildren > 0 && chance.oneIn(2)) {
                    emit(child + ".0 = " + (chance.oneIn(2) ? value() : taken()));
                }
            }
        }
    }

    void pause() {
        emit(chance.oneIn(2) ? chance.among(COLLECTIONS) : chance.among(ABSENCES));
    }

    void drop() {
        List<String> held = locals(cell -> true);
        emit((held.isEmpty() || chance.oneIn(3) ? place().text() : chance.among(held)) + " = null");
    }

    private void copy() {
        String to = object(cell -> cell.fields.length > 0);
        String from = chance.oneIn(4) ? to : object(cell -> cell.fields.length > 0);
        int toFields = run.local(to).fields.length;
        int fromFields = run.local(from).fields.length;
        int count = chance.between(1, Math.min(toFields, fromFields));
        emit("copy " + to + "." + chance.between(0, toFields - count) + " " + from + "."
                + chance.between(0, fromFields - count) + " " + count);
    }

    private void useWeakReference() {
        String weak = chance.oneIn(3) ? NULL : find(cell -> cell.isWeak);
        if (weak.equals(NULL)) {
            String target = object(cell -> true);
            weak = assign("weak " + target);
            write(place().text(), weak);
        } else {
            String target = assign("get " + weak);
            if (chance.oneIn(2)) {
                write(place().text(), target);
            } else if (run.local(target).dataWords > 0) {
                emit(number() + " = " + target + ".value");
            }
        }
    }

    private String expected(String place) {
        return switch (chance.below(4)) {
            case 0, 1 -> NULL;
            case 2 -> assign(place);
            default -> find(cell -> true);
        };
    }

    private String value() {
        return chance.oneIn(5) ? NULL : chance.oneIn(2) ? allocate(chance.below(2)) : object(cell -> true);
    }

    /** What a place held, which is cleared. */
    private String taken() {
        return assign("swap " + place().text() + " null");
    }

    private Word place() {
        if (!draft.globals.isEmpty() && chance.oneIn(4)) {
            return global();
        }
        return fieldOf(object(cell -> cell.fields.length > 0));
    }

    private Word global() {
        int index = chance.below(draft.globals.size());
        return new Word(draft.globals.get(index), run.globals.fields[index]);
    }

    private Word fieldOf(String holder) {
        Cell[] fields = run.local(holder).fields;
        int index = chance.below(fields.length);
        return new Word(holder + "." + index, fields[index]);
    }

    /** A local with an object of this kind: one that is there, or else a new one. */
    private String object(Predicate<Cell> wanted) {
        String found = find(wanted);
        return found.equals(NULL) ? allocate(chance.between(1, 2)) : found;
    }

    /** A local that has such an object, or one that a short walk from a local or a global loads; or null. */
    private String find(Predicate<Cell> wanted) {
        List<String> held = locals(wanted);
        if (!held.isEmpty() && !chance.oneIn(3)) {
            return use(chance.among(held));
        }
        List<String> holders = locals(cell -> cell.fields.length > 0);
        if (holders.isEmpty() && draft.globals.isEmpty()) {
            return NULL;
        }
        boolean fromGlobal = holders.isEmpty() || (!draft.globals.isEmpty() && chance.oneIn(2));
        Word word = fromGlobal ? global() : fieldOf(chance.among(holders));
        List<String> path = new ArrayList<>(List.of(word.text()));
        Cell cell = word.content();
        while (path.size() < STEPS_OF_A_WALK && cell.fields.length > 0 && (!wanted.test(cell) || chance.oneIn(3))) {
            int field = chance.below(cell.fields.length);
            path.add("." + field);
            cell = cell.fields[field];
        }
        if (!cell.isObject() || !wanted.test(cell)) {
            return held.isEmpty() ? NULL : use(chance.among(held));
        }
        String local = assign(path.get(0));
        path.stream().skip(1).forEach(field -> emit(local + " = " + local + field));
        return local;
    }

    private List<String> locals(Predicate<Cell> wanted) {
        return run.locals().stream()
                .filter(name -> run.local(name).isObject() && wanted.test(run.local(name)))
                .toList();
    }

    private String allocate(int fields) {
        return assign("new " + fields + (chance.oneIn(3) ? " data 0" : " value " + dataWord(10)));
    }

    private long dataWord(int least) {
        return DataWords.numbered(least + chance.below(10));
    }

    private String assign(String source) {
        String local = freeLocal();
        emit(local + " = " + source);
        return local;
    }

    /** One that no later statement names. Every further slot lengthens each scan of the roots, so old ones come first. */
    private String freeLocal() {
        Set<String> taken = new HashSet<>(inUse);
        taken.addAll(draft.globals);
        lines.subList(position, lines.size()).forEach(line -> taken.addAll(Arrays.asList(line.split("[ .]", -1))));
        List<String> names = new ArrayList<>(run.locals());
        names.addAll(NAMES);
        names.removeAll(taken);
        return use(names.isEmpty() ? "spare" : names.get(0));
    }

    private String use(String local) {
        inUse.add(local);
        return local;
    }

    private String number() {
        return IntStream.iterate(1, next -> next + 1)
                .mapToObj(index -> "n" + index)
                .filter(name -> lines.stream().noneMatch(line -> line.startsWith(name + " ")))
                .findFirst()
                .orElseThrow();
    }

    private void emit(String statement) {
        run.perform(statement);
        lines.add(position++, statement);
    }
}
