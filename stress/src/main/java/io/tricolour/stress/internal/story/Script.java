package io.tricolour.stress.internal.story;

import io.tricolour.stress.internal.explorer.Activity;
import io.tricolour.stress.internal.explorer.AnyProgram;
import io.tricolour.stress.internal.explorer.Subject;
import io.tricolour.stress.internal.scenario.Action;
import io.tricolour.stress.internal.scenario.Block;
import io.tricolour.stress.internal.scenario.Scenario;
import io.tricolour.stress.internal.scenario.Statement;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names and the words of the program that a story is about. */
public final class Script {
    /**
     * A statement or operation.
     *
     * @param number its line in the scenario, if there is a scenario
     * @param allocatesInto the root slot of a {@code new}; otherwise -1
     */
    record Line(String text, @Nullable Integer number, int allocatesInto) {
        @Override
        public String toString() {
            return number == null ? text : text + " (line " + number + ")";
        }
    }

    private final List<String> threads;
    private final List<String> globals;
    private final Function<String, List<String>> localsOfThread;
    private final Function<Activity, Line> lines;
    private final boolean localsNameObjects;

    private Script(
            List<String> threads,
            List<String> globals,
            Function<String, List<String>> localsOfThread,
            Function<Activity, Line> lines,
            boolean localsNameObjects) {
        this.threads = threads;
        this.globals = globals;
        this.localsOfThread = localsOfThread;
        this.lines = lines;
        this.localsNameObjects = localsNameObjects;
    }

    public static Script of(Scenario scenario) {
        Map<String, Block> blocks = scenario.blocks().stream().collect(Collectors.toMap(Block::name, block -> block));
        Function<String, Block> named = name -> blocks.getOrDefault(name, scenario.setup());
        return new Script(
                scenario.blocks().stream().map(Block::name).toList(),
                scenario.globals(),
                named.andThen(Block::references),
                activity -> {
                    Statement statement =
                            named.apply(activity.thread()).statements().get(activity.statement());
                    int into = statement.action() instanceof Action.New allocation ? allocation.into() : -1;
                    return new Line(statement.text(), statement.line(), into);
                },
                true);
    }

    public static Script of(AnyProgram bounds) {
        List<String> locals =
                IntStream.range(0, bounds.locals()).mapToObj(Subject::localName).toList();
        return new Script(
                IntStream.rangeClosed(1, bounds.mutators())
                        .mapToObj(i -> "m" + i)
                        .toList(),
                List.of("g"),
                thread -> locals,
                activity -> {
                    int end = activity.text().indexOf(" = new");
                    int into = end < 0 ? -1 : locals.indexOf(activity.text().substring(0, end));
                    return new Line(activity.text(), null, into);
                },
                false);
    }

    List<String> threads() {
        return threads;
    }

    List<String> globals() {
        return globals;
    }

    String local(String thread, int slot) {
        List<String> locals = localsOfThread.apply(thread);
        return slot < locals.size() ? locals.get(slot) : "slot" + slot;
    }

    /** The {@code n}th choice, from 1, of a name for an object that is allocated into this local. */
    String objectName(String local, int n) {
        if (!localsNameObjects) {
            return "obj" + n;
        }
        return n == 1 ? local : local + "#" + n;
    }

    Line line(Activity activity) {
        return lines.apply(activity);
    }
}
