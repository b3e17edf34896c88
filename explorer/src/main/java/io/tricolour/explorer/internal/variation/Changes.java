package io.tricolour.explorer.internal.variation;

import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways to vary a program. A change may leave the draft invalid, or throw {@code BadInputException} as it finds so. */
final class Changes {
    private static final Pattern ALLOCATION = Pattern.compile("(\\S+) = new (\\d+)(?: data (\\d+))?( value \\S+)?");
    private static final Pattern WRITE =
            Pattern.compile("(?:\\S+ = (?:cas|swap) (?<atomic>\\S+)(?: \\S+)?|(?<field>\\S+\\.\\d+) =) (?<value>\\S+)");
    private static final Pattern OPERAND = Pattern.compile("(?<= |^)(?:null|[a-z]\\w*)(?:\\.\\d+)?(?= |$)");
    private static final List<String> KEYWORDS =
            List.of("new", "data", "value", "cas", "swap", "same", "copy", "weak", "get");

    /** The last is zeroed in slices. The others lie round the sizes that scenarios give to blocks. */
    private static final List<Integer> DATA_WORDS = List.of(0, 1, 2, 3, 6, 7, 15, 129, 129);

    private static final int WORDS_OF_A_SMALL_HEAP = 128;

    private record Change(int weight, Consumer<Draft> apply) {}

    private final CollectorType collector;
    private final OptionValues optionValues;
    private final List<Map<String, String>> lentOptions;
    private final boolean weak;
    private final Chance chance;
    private final List<Change> changes = List.of(
            new Change(8, draft -> phrasesIn(draft, thread(draft)).any(hasWeakReferences())),
            new Change(2, draft -> phrasesIn(draft, Draft.SETUP).any(hasWeakReferences())),
            new Change(2, draft -> phrasesIn(draft, thread(draft)).pause()),
            new Change(2, draft -> phrasesIn(draft, thread(draft)).drop()),
            new Change(6, this::changeOperand),
            new Change(4, this::writeAnotherWay),
            new Change(4, this::writeTwice),
            new Change(4, this::reshape),
            new Change(3, this::addChildren),
            new Change(2, this::makeNewborn),
            new Change(3, this::makeOld),
            new Change(4, this::leaveOut),
            new Change(1, this::exchange),
            new Change(2, draft -> draft.cycles = draft.cycles == 1 ? 2 : 1),
            new Change(1, this::tightenHeap),
            new Change(3, this::changeOption));
    private final int[] weights = changes.stream().mapToInt(Change::weight).toArray();

    /** The {@code seeds} lend their options. */
    Changes(CollectorType collector, List<Draft> seeds, boolean weak, Chance chance) {
        this.collector = collector;
        this.optionValues = new OptionValues(collector);
        this.lentOptions = seeds.stream().map(seed -> seed.options).distinct().toList();
        this.weak = weak;
        this.chance = chance;
    }

    /** A copy with this many threads, changed in up to three ways. */
    Draft vary(Draft parent, int threads) {
        Draft draft = parent.copy();
        while (draft.threads() > threads || (draft.threads() > 1 && chance.oneIn(6))) {
            draft.blocks.remove(thread(draft));
        }
        int count = chance.between(1, 3);
        for (; draft.threads() < threads; count--) {
            addThread(draft);
        }
        for (; count > 0; count--) {
            changes.get(chance.weighted(weights)).apply().accept(draft);
        }
        return draft;
    }

    /** A few statements from the whole language, on a few objects. */
    Draft invent(int threads) {
        Draft draft = new Draft(collector);
        draft.globals.add("g");
        draft.blocks.add(new ArrayList<>(List.of("x = new " + chance.between(1, 2) + " value 1", "g = x")));
        Phrases setup = new Phrases(draft, Draft.SETUP, 2, chance);
        for (int count = chance.below(3); count > 0; count--) {
            setup.any(weak);
        }
        while (draft.threads() < threads) {
            draft.blocks.add(new ArrayList<>());
            Phrases thread = new Phrases(draft, draft.threads(), 0, chance);
            for (int count = chance.between(1, threads == 1 ? 5 : 2); count > 0; count--) {
                thread.any(weak);
            }
        }
        return draft;
    }

    private boolean hasWeakReferences() {
        return weak;
    }

    /** One that does what another does, or something of its own to the same few objects. */
    private void addThread(Draft draft) {
        if (chance.oneIn(4)) {
            List<String> model = draft.blocks.get(thread(draft));
            draft.blocks.add(new ArrayList<>(
                    model.subList(0, chance.between(Math.min(1, model.size()), model.size()))));
            return;
        }
        draft.blocks.add(new ArrayList<>());
        Phrases phrases = new Phrases(draft, draft.threads(), 0, chance);
        if (chance.oneIn(2)) {
            phrases.write();
        } else {
            phrases.any(weak);
        }
    }

    private void changeOperand(Draft draft) {
        List<String> lines = draft.blocks.get(chance.oneIn(5) ? Draft.SETUP : thread(draft));
        if (lines.isEmpty()) {
            return;
        }
        int index = chance.below(lines.size());
        String line = lines.get(index);
        List<String> own = operands(List.of(line));
        if (!own.isEmpty()) {
            String operand = chance.among(own);
            String other = operand.contains(".") && chance.oneIn(2)
                    ? operand.replaceFirst("\\d+$", Integer.toString(chance.below(3)))
                    : chance.oneIn(3) ? "null" : chance.among(operands(lines));
            List<String> words = new ArrayList<>(List.of(line.split(" ", -1)));
            words.set(words.lastIndexOf(operand), other);
            lines.set(index, String.join(" ", words));
        }
    }

    private static List<String> operands(List<String> lines) {
        return lines.stream()
                .flatMap(line -> OPERAND.matcher(line).results())
                .map(match -> match.group())
                .filter(word -> !KEYWORDS.contains(word))
                .toList();
    }

    private void writeAnotherWay(Draft draft) {
        int block = thread(draft);
        atMatch(draft.blocks.get(block), WRITE, (index, write) -> {
            draft.blocks.get(block).remove((int) index);
            new Phrases(draft, block, index, chance).write(placeOf(write), write.group("value"));
        });
    }

    /** The second write meets what the first has left: a dirty card, a logged object, a buffer in use. */
    private void writeTwice(Draft draft) {
        int block = thread(draft);
        List<String> lines = draft.blocks.get(block);
        atMatch(lines, WRITE, (index, write) -> {
            if (chance.oneIn(4)) {
                lines.add(index, lines.get(index));
            } else {
                new Phrases(draft, block, index + chance.below(2), chance).writeNear(placeOf(write));
            }
        });
    }

    private static String placeOf(Matcher write) {
        return write.group(write.group("atomic") != null ? "atomic" : "field");
    }

    private void reshape(Draft draft) {
        List<String> lines = draft.blocks.get(chance.below(draft.blocks.size()));
        atMatch(lines, ALLOCATION, (index, made) -> {
            int data = chance.oneIn(3) ? dataWords(made) : chance.among(DATA_WORDS);
            lines.set(index, allocation(made, data == dataWords(made) || chance.oneIn(4) ? 1 : 0, data));
        });
    }

    private void addChildren(Draft draft) {
        int block = chance.below(draft.blocks.size());
        List<String> lines = draft.blocks.get(block);
        atMatch(lines, ALLOCATION, (index, made) -> {
            lines.set(index, allocation(made, chance.between(1, 3), dataWords(made)));
            new Phrases(draft, block, chance.oneIn(2) ? index + 1 : lines.size(), chance).addChildren(made.group(1));
        });
    }

    private static int dataWords(Matcher made) {
        return made.group(3) == null ? 1 : Integer.parseInt(made.group(3));
    }

    private static String allocation(Matcher made, int moreFields, int data) {
        return made.group(1) + " = new " + (Integer.parseInt(made.group(2)) + moreFields)
                + (data == 1 ? "" : " data " + data) + (data == 0 || made.group(4) == null ? "" : made.group(4));
    }

    /** What setup made is then made beside the collector. */
    private void makeNewborn(Draft draft) {
        List<String> setup = draft.blocks.get(Draft.SETUP);
        draft.blocks.get(thread(draft)).addAll(0, setup);
        setup.clear();
    }

    private void makeOld(Draft draft) {
        List<String> setup = draft.blocks.get(Draft.SETUP);
        int position = chance.oneIn(2) ? setup.size() : chance.between(0, setup.size());
        setup.addAll(position, Collections.nCopies(chance.between(1, 3), chance.among(Phrases.COLLECTIONS)));
    }

    private void leaveOut(Draft draft) {
        List<String> lines = draft.blocks.get(chance.below(draft.blocks.size()));
        if (!lines.isEmpty()) {
            lines.remove(chance.below(lines.size()));
        }
    }

    private void exchange(Draft draft) {
        List<String> lines = draft.blocks.get(chance.below(draft.blocks.size()));
        if (lines.size() > 1) {
            int index = chance.below(lines.size() - 1);
            Collections.swap(lines, index, index + 1);
        }
    }

    private void tightenHeap(Draft draft) {
        int objects = DryRun.of(draft, false).objects.size();
        draft.room = draft.room > 0 || objects < 2 ? 0 : objects - chance.between(1, Math.min(2, objects - 1));
    }

    /** The options of a built-in scenario, or a value of one of the collector's own. */
    private void changeOption(Draft draft) {
        if (chance.oneIn(2) || collector.options().isEmpty()) {
            draft.options.clear();
            draft.options.putAll(chance.among(lentOptions));
            return;
        }
        Option option = chance.among(collector.options());
        String value = optionValues.draw(option, WORDS_OF_A_SMALL_HEAP, false, chance);
        if (value != null) {
            draft.options.put(option.name(), value);
            Machine.plan(draft.parse("").heapSpec(collector, Map.of()));
        }
    }

    /** Acts on one of the lines of this form, if there is any. */
    private void atMatch(List<String> lines, Pattern form, BiConsumer<Integer, Matcher> action) {
        List<Integer> matching = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            if (form.matcher(lines.get(index)).matches()) {
                matching.add(index);
            }
        }
        if (!matching.isEmpty()) {
            int index = chance.among(matching);
            Matcher match = form.matcher(lines.get(index));
            if (match.matches()) {
                action.accept(index, match);
            }
        }
    }

    private Phrases phrasesIn(Draft draft, int block) {
        return new Phrases(
                draft, block, chance.between(0, draft.blocks.get(block).size()), chance);
    }

    private int thread(Draft draft) {
        return chance.between(1, draft.threads());
    }
}
