package io.tricolour.cli.internal.suite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.cli.internal.common.Table;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.explorer.internal.check.Row;
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.JUnitXml.Status;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prints the verdicts of a suite: a line for each test or family in the order of the plan, a failure's story as soon as
 * it is known, and the sum. Any thread may add to it, until it is concluded.
 */
public final class Verdicts {
    private static final int MOST_STORIES_TOLD = 3;
    private static final int MOST_FAILURES_OF_A_FAMILY = 5;

    private final Console console;
    private final String noun;
    private final boolean raw;
    private final NavigableMap<Integer, Row> rows = new TreeMap<>();
    private final List<JUnitXml.Case> others = new ArrayList<>();
    private final Set<Integer> told = new HashSet<>();
    private final Set<Integer> omitted = new HashSet<>();
    private final List<Row> family = new ArrayList<>();
    private final ObjectNode extras = Json.document();
    private List<String> families = List.of();
    private Progress progress = Progress.NONE;
    private int width = 1;
    private int next;
    private int stories;
    private boolean afterStory;
    private boolean begun;
    private boolean concluded;

    Verdicts(Console console, String noun, boolean raw) {
        this.console = console;
        this.noun = noun;
        this.raw = raw;
    }

    /** Neighbours in the plan that have the same family share a line. */
    synchronized void begin(List<String> ids, List<String> familyOfEach) {
        begun = true;
        families = familyOfEach;
        for (int i = 0; i < ids.size(); i++) {
            width = Math.max(
                    width, (goesOn(i - 1) || goesOn(i) ? families : ids).get(i).length());
        }
        progress = console.progress(noun + "s");
        progress.update(0, ids.size() > 1 ? ids.size() : 0);
    }

    public synchronized Progress progress() {
        return progress;
    }

    /** The test at this place of the plan, from 0, or one more beyond its end. A second result is ignored. */
    public synchronized void add(int place, Row row) {
        if (concluded || rows.putIfAbsent(place, row) != null) {
            return;
        }
        progress.update(rows.size() + omitted.size(), families.size());
        if (status(row) == Status.FAILED && console.isJson() && count(Status.FAILED) <= MOST_STORIES_TOLD) {
            console.note("tricolour: " + row.test().name() + " " + verdict(row));
        }
        printUpTo(firstMissing());
        // It must not wait for a long test before it.
        if (status(row) == Status.FAILED && told.isEmpty()) {
            tell(place, row, row.story(raw));
        }
    }

    /** The test at this place will not run, as the failure of another has made it pointless. */
    public synchronized void omit(int place) {
        omitted.add(place);
    }

    /** Something that was asked for was not done, so the whole is inconclusive at best. */
    public synchronized void addGap(String reason) {
        addOther(new JUnitXml.Case(noun, reason, 0, Status.ERROR, reason, ""));
    }

    /** A case that has no line: a gap, or a test that does not apply. */
    public synchronized void addOther(JUnitXml.Case test) {
        others.add(test);
    }

    /** Adds a key to the JSON. */
    public synchronized void put(String key, @Nullable JsonNode value) {
        extras.set(key, value);
    }

    public synchronized boolean hasFailure() {
        return count(Status.FAILED) > 0;
    }

    synchronized boolean hasBegun() {
        return begun;
    }

    /** Prints the lines that were waiting for a test that never ended, and the sum. */
    synchronized void conclude() {
        concluded = true;
        progress.close();
        printUpTo(Integer.MAX_VALUE);
        printFamily();
        if (rows.isEmpty() && others.stream().noneMatch(test -> test.status() == Status.ERROR)) {
            addGap("there is no " + noun + " in this selection, so none ran");
        }
        console.println();
        if (stories > told.size()) {
            console.println("For the story of any other failure, run its " + noun + " alone.");
        }
        if (!rows.isEmpty()) {
            console.println(rows.size() + " " + noun + (rows.size() == 1 ? ": " : "s: ") + tally(rows.values()) + ".");
        }
        gaps().forEach(gap -> console.println(console.doubtful("Inconclusive") + ": " + gap + "."));
    }

    synchronized List<JUnitXml.Case> cases() {
        return Stream.concat(rows.values().stream().map(Row::test), others.stream())
                .toList();
    }

    /** A violation before an exhausted heap, and one that should not have happened before a fault that was caught. */
    synchronized Optional<Counterexample> firstCounterexample() {
        return Stream.of(Status.FAILED, Status.ERROR, Status.PASSED)
                .flatMap(status -> rows.values().stream().filter(row -> status(row) == status))
                .flatMap(row -> row.counterexample().stream())
                .filter(counterexample -> !counterexample.schedule().isEmpty())
                .findFirst();
    }

    synchronized ObjectNode toJson(boolean withAccesses) {
        ObjectNode document = Json.document();
        ArrayNode results = document.putArray("results");
        rows.values().forEach(row -> results.add(row.toJson(withAccesses)));
        gaps().forEach(gap -> document.withArray("inconclusive").add(gap));
        return document.setAll(extras);
    }

    synchronized ExitCode exitCode() {
        if (hasFailure()) {
            return ExitCode.VIOLATION;
        }
        if (rows.values().stream().anyMatch(Row::isHeapExhausted)) {
            return ExitCode.HEAP_EXHAUSTED;
        }
        return count(Status.ERROR) > 0 || !gaps().isEmpty() ? ExitCode.INCONCLUSIVE : ExitCode.OK;
    }

    private int firstMissing() {
        int place = next;
        while (rows.containsKey(place) || omitted.contains(place)) {
            place++;
        }
        return place;
    }

    private void printUpTo(int end) {
        rows.subMap(next, end).forEach((place, row) -> {
            if (!goesOn(next - 1)
                    || place >= families.size()
                    || !families.get(place).equals(families.get(next - 1))) {
                printFamily();
            }
            family.add(row);
            next = place + 1;
            if (!goesOn(place)) {
                printFamily();
            }
            String story = isBad(row) ? row.story(raw) : "";
            if (!story.isEmpty()) {
                tell(place, row, ++stories <= MOST_STORIES_TOLD ? story : row.abridged(story));
            }
        });
    }

    private boolean goesOn(int place) {
        return place >= 0 && place + 1 < families.size() && families.get(place).equals(families.get(place + 1));
    }

    private void printFamily() {
        if (family.size() == 1) {
            printLine(family.get(0).test().name(), verdict(family.get(0)));
            Table details = new Table();
            family.get(0)
                    .details()
                    .forEach(cells -> details.row(
                            Stream.concat(Stream.of(""), cells.stream()).toArray()));
            console.print(details);
        } else if (!family.isEmpty()) {
            printLine(families.get(next - 1), tally(family));
            List<Row> failures = family.stream().filter(Verdicts::isBad).toList();
            failures.stream()
                    .limit(MOST_FAILURES_OF_A_FAMILY)
                    .forEach(row -> console.println("  " + row.test().name() + "  " + verdict(row)));
            if (failures.size() > MOST_FAILURES_OF_A_FAMILY) {
                console.println("  and " + (failures.size() - MOST_FAILURES_OF_A_FAMILY)
                        + " more; name the family for a line each");
            }
        }
        family.clear();
    }

    private void printLine(String title, String verdict) {
        Map<String, Long> effort = new TreeMap<>();
        family.forEach(row -> row.effort().forEach((unit, count) -> effort.merge(unit, count, Long::sum)));
        StringBuilder line = new StringBuilder(String.format(Locale.ROOT, "%-" + width + "s", title));
        effort.forEach((unit, count) -> line.append(String.format(Locale.ROOT, " %,13d %s", count, unit)));
        double seconds =
                family.stream().mapToDouble(row -> row.test().seconds()).sum();
        console.println((afterStory ? "\n" : "") + line + String.format(Locale.ROOT, " %7.1f s  ", seconds) + verdict);
        afterStory = false;
    }

    private void tell(int place, Row row, String story) {
        if (!story.isEmpty() && told.add(place)) {
            boolean hasLine = place < next && family.isEmpty();
            console.println((hasLine ? "" : "\n" + verdict(row) + ", in") + "\n"
                    + console.bold(row.test().name()) + "\n" + story.stripTrailing());
            afterStory = true;
        }
    }

    private String verdict(Row row) {
        return coloured(row, row.word()) + (row.remark().isEmpty() ? "" : ": " + row.remark());
    }

    private String tally(Collection<Row> some) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        some.stream()
                .sorted(Comparator.comparing(Verdicts::status).thenComparing(Row::word, Comparator.reverseOrder()))
                .forEach(row -> counts.merge(coloured(row, row.word().toLowerCase(Locale.ROOT)), 1, Integer::sum));
        return counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", "));
    }

    private String coloured(Row row, String word) {
        return switch (status(row)) {
            case PASSED -> console.good(word);
            case FAILED -> console.bad(word);
            case ERROR, SKIPPED -> console.doubtful(word);
        };
    }

    private List<String> gaps() {
        return others.stream()
                .filter(test -> test.status() == Status.ERROR)
                .map(JUnitXml.Case::message)
                .toList();
    }

    private long count(Status status) {
        return rows.values().stream().filter(row -> status(row) == status).count();
    }

    private static boolean isBad(Row row) {
        return status(row) == Status.FAILED || status(row) == Status.ERROR;
    }

    private static Status status(Row row) {
        return row.test().status();
    }
}
