package io.tricolour.explorer.internal.variation;

import io.tricolour.explorer.internal.variation.DryRun.Deed;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The situations that a program puts a collector in, told from its dry runs. A deed has traits: the age and size of its
 * objects, what the thread did before, what another thread does nearby. A situation is a kind of deed with one or two of
 * them, since most bugs need no more at once. The program that has most situations not yet searched goes first.
 */
final class Situations {
    private static final int SLICED_WORDS = 128;
    private static final int LARGE_WORDS = 7;

    /** Deeds whose barrier alone can save an object are counted apart, and so count more. */
    private static final String FATAL = "fatal";

    private final LongSet found = new LongOpenHashSet();
    private final Draft draft;

    private Situations(Draft draft) {
        this.draft = draft;
    }

    /** Hashes of them. */
    static long[] of(Draft draft, List<DryRun> runs) {
        Situations situations = new Situations(draft);
        for (DryRun run : runs) {
            for (int index = 0; index < run.deeds.size(); index++) {
                if (run.deeds.get(index).block != Draft.SETUP) {
                    situations.addDeed(run, index, runs);
                }
            }
        }
        if (draft.threads() == 1) {
            situations.addShapes(runs.get(0));
            situations.addOptions(runs.get(0));
        }
        return situations.found.toLongArray();
    }

    private void addDeed(DryRun run, int index, List<DryRun> runs) {
        Deed deed = run.deeds.get(index);
        List<String> traits = new ArrayList<>();
        traits.add("holder " + age(deed.holder, deed));
        traits.add("value " + (deed.value.equals(deed.holder) ? "itself" : age(deed.value, deed)));
        traits.add(sizes(deed));
        traits.add("old " + (deed.old.equals(deed.value) ? "same" : age(deed.old, deed)));
        traits.add(heap());
        if (draft.threads() > 1) {
            addRaces(deed, traits, run, runs);
            return;
        }
        run.deeds.subList(0, index).stream()
                .filter(earlier -> earlier.block == deed.block && isNotable(earlier))
                .reduce((earlier, later) -> later)
                .ifPresent(before -> traits.add("after " + describe(before, deed)));
        add(deed.kind, traits, deed.onlyWayToValue, deed.oldOnlyHeld);
    }

    /** What one thread can show alone is left to the cheaper programs, so here each situation has a rival's deed in it. */
    private void addRaces(Deed deed, List<String> traits, DryRun run, List<DryRun> runs) {
        boolean second = run.deeds.subList(0, run.deeds.indexOf(deed)).stream().anyMatch(other -> isRival(other, deed));
        String kind =
                deed.kind + (!dependsOnOrder(deed, runs) ? "" : second ? " thanks to a rival" : " before a rival");
        String stakes = " " + deed.onlyWayToValue + deed.oldOnlyHeld;
        for (Deed other : run.deeds) {
            if (isRival(other, deed) && isNotable(other) && isNotable(deed)) {
                String race = kind + " beside " + describe(other, deed);
                add(race, List.of(stakes), false, false);
                if (deed.onlyWayToValue || deed.oldOnlyHeld) {
                    add(race + stakes, traits, false, false);
                }
                add(deed.kind + other.kind, List.of(sizes(deed), heap(), draft.options.toString()), false, false);
            }
        }
    }

    private static boolean isRival(Deed other, Deed deed) {
        return other.block != deed.block && other.block != Draft.SETUP;
    }

    private static boolean isNotable(Deed deed) {
        return !deed.kind.equals("load") || deed.holder.isObject();
    }

    /** Whether the thread's compare-and-set goes the other way when the threads run in the other order. */
    private static boolean dependsOnOrder(Deed deed, List<DryRun> runs) {
        return deed.kind.endsWith("cas")
                && runs.stream()
                                .map(run -> run.deeds.stream()
                                        .filter(other -> other.block == deed.block && other.kind.equals("cas"))
                                        .count())
                                .distinct()
                                .count()
                        > 1;
    }

    private static String describe(Deed other, Deed deed) {
        String kind = other.field >= 0 && !other.kind.startsWith("copy") ? "write" : other.kind;
        return kind + " " + relation(other, deed) + " of "
                + (other.value.isObject() ? age(other.value, other) : "null");
    }

    private static String relation(Deed other, Deed deed) {
        if (other.holder.equals(Cell.NULL)) {
            return "";
        }
        if (other.holder.equals(deed.holder)) {
            return other.field == deed.field ? "same word" : "same holder";
        }
        return other.holder.equals(deed.value) || other.holder.equals(deed.old) ? "in the value" : "elsewhere";
    }

    /** The edges of the final graph: stacks and buffers overflow by its shape, whatever made it. */
    private void addShapes(DryRun run) {
        Deed end = new Deed(Draft.SETUP, "", Cell.NULL, 0, Cell.NULL, Cell.NULL, run.collections());
        for (Deed edge : run.deeds) {
            if (edge.onlyWayToValue && edge.holder.isObject()) {
                int siblings = run.objects.stream()
                        .filter(parent -> Arrays.asList(parent.fields).contains(edge.holder))
                        .mapToInt(Situations::branches)
                        .max()
                        .orElse(0);
                List<String> traits = List.of(
                        age(edge.holder, end) + " to " + age(edge.value, end),
                        "siblings " + siblings,
                        "branches " + branches(edge.holder),
                        sizes(edge),
                        "upwards " + (edge.holder.number < edge.value.number));
                add("edge", traits, true, false);
            }
        }
    }

    /** An option changes how the collector allocates and scans, so it matters with each kind of deed and size of object. */
    private void addOptions(DryRun run) {
        draft.options.forEach((key, value) -> {
            String option = key + (value.matches("\\d+") ? Long.numberOfLeadingZeros(Long.parseLong(value)) : value);
            run.deeds.forEach(deed -> add(option, List.of(deed.kind + size(deed.value)), false, false));
        });
    }

    private static int branches(Cell parent) {
        return (int) Arrays.stream(parent.fields)
                .filter(child -> child.fields.length > 0)
                .count();
    }

    private static String age(Cell cell, Deed when) {
        if (!cell.isObject()) {
            return cell.equals(Cell.NULL) ? "null" : "roots";
        }
        if (when.collections > cell.collectionsBeforeBirth) {
            return when.collections - cell.collectionsBeforeBirth > 1 ? "tenured" : "survivor";
        }
        return cell.bornInBlock == Draft.SETUP ? "old" : cell.bornInBlock == when.block ? "own" : "another's";
    }

    private String heap() {
        return "heap " + draft.cycles + (draft.room > 0);
    }

    private static String sizes(Deed deed) {
        return "sizes " + size(deed.holder) + size(deed.value);
    }

    private static String size(Cell cell) {
        if (cell.isWeak) {
            return "weak ";
        }
        String words = cell.words() > SLICED_WORDS ? "sliced" : cell.words() > LARGE_WORDS ? "large" : "small";
        return cell.isObject() ? words + Math.min(cell.fields.length, 2) + " " : "";
    }

    private void add(String kind, List<String> traits, boolean insertionMatters, boolean deletionMatters) {
        long deed = kind.hashCode();
        for (String trait : traits) {
            found.add(combine(deed, trait.hashCode()));
        }
        if (insertionMatters) {
            addPairs(combine(deed, FATAL.hashCode()), traits);
        }
        if (deletionMatters) {
            addPairs(combine(deed, FATAL.hashCode() + 1), traits);
        }
    }

    private void addPairs(long deed, List<String> traits) {
        for (int first = 0; first < traits.size(); first++) {
            long one = combine(deed, traits.get(first).hashCode());
            for (String second : traits.subList(first, traits.size())) {
                found.add(combine(one, second.hashCode()));
            }
        }
    }

    private static long combine(long hash, int more) {
        return HashCommon.mix(hash) + more;
    }
}
