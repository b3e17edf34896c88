package io.tricolour.explorer.internal.variation;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.scenario.Block;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A scenario's text while it is being changed. It need not be valid. */
final class Draft {
    static final int SETUP = 0;
    private static final List<String> THREAD_NAMES = List.of("first", "second", "third", "fourth");

    final List<String> globals = new ArrayList<>();

    /** The options of the collector that it is written for. */
    final Map<String, String> options = new TreeMap<>();

    /** The statements of setup, and then of each thread. */
    final List<List<String>> blocks = new ArrayList<>();

    final List<String> last = new ArrayList<>();
    private final CollectorType collector;
    String comment = "";
    int cycles = 1;
    int room;

    Draft(CollectorType collector) {
        this.collector = collector;
    }

    /** With no {@code forbid} line: a varied program is held to the outcomes that it has without a collector. */
    static Draft of(Scenario scenario, CollectorType collector) {
        Draft draft = new Draft(collector);
        draft.globals.addAll(scenario.globals());
        draft.options.putAll(scenario.optionsFor(collector, Map.of()));
        draft.blocks.add(linesOf(scenario.setup()));
        scenario.threads().forEach(thread -> draft.blocks.add(linesOf(thread)));
        draft.cycles = scenario.cycles();
        draft.room = scenario.room();
        return draft;
    }

    private static List<String> linesOf(Block block) {
        return new ArrayList<>(block.statements().stream().map(Statement::text).toList());
    }

    Draft copy() {
        Draft copy = new Draft(collector);
        copy.globals.addAll(globals);
        copy.options.putAll(options);
        blocks.forEach(block -> copy.blocks.add(new ArrayList<>(block)));
        copy.last.addAll(last);
        copy.cycles = cycles;
        copy.room = room;
        return copy;
    }

    int threads() {
        return blocks.size() - 1;
    }

    int statementsOfThreads() {
        return blocks.stream().skip(1).mapToInt(List::size).sum();
    }

    boolean allocatesInAThread() {
        return blocks.stream().skip(1).flatMap(List::stream).anyMatch(line -> line.contains(" new "));
    }

    /** @throws io.tricolour.core.BadInputException if the text is wrong */
    Scenario parse(String name) {
        return ScenarioParser.parse(name, text());
    }

    String text() {
        StringBuilder text = new StringBuilder(comment.isEmpty() ? "" : "# " + comment + "\n");
        if (!globals.isEmpty()) {
            text.append("global ").append(String.join(" ", globals)).append('\n');
        }
        text.append("cycles ").append(cycles).append('\n');
        if (room > 0) {
            text.append("room ").append(room).append('\n');
        }
        options.forEach((key, value) -> text.append("option " + collector.name() + " " + key + "=" + value + "\n"));
        if (!blocks.get(SETUP).isEmpty()) {
            append(text, "setup", blocks.get(SETUP));
        }
        for (int thread = 1; thread <= threads(); thread++) {
            append(text, "thread " + THREAD_NAMES.get(thread - 1), blocks.get(thread));
        }
        if (!last.isEmpty()) {
            append(text, "finally", last);
        }
        return text.toString();
    }

    private static void append(StringBuilder text, String head, List<String> statements) {
        text.append('\n').append(head).append(":\n");
        statements.forEach(statement -> text.append("  ").append(statement).append('\n'));
    }
}
