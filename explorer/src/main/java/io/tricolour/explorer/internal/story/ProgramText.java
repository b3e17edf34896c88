package io.tricolour.explorer.internal.story;

import io.tricolour.explorer.internal.program.Activity;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.Action;
import io.tricolour.explorer.internal.scenario.Block;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names and the words of the program that a story is about: a scenario, or else any program of a size. */
record ProgramText(@Nullable Scenario scenario, int mutators, int slots) {
    /**
     * A statement or operation.
     *
     * @param number its line in the scenario, if there is a scenario
     * @param allocatesInto the root slot of a {@code new} or a {@code weak}; otherwise -1
     */
    record SourceLine(String text, @Nullable Integer number, int allocatesInto) {
        @Override
        public String toString() {
            return number == null ? text : text + " (line " + number + ")";
        }
    }

    /** In the order of their columns. */
    List<String> threads() {
        return scenario == null
                ? IntStream.rangeClosed(1, mutators).mapToObj(i -> "m" + i).toList()
                : scenario.blocks().stream().map(Block::name).toList();
    }

    String global(int index) {
        return scenario == null ? "g" : scenario.globals().get(index);
    }

    String local(String thread, int slot) {
        List<String> locals = locals(thread);
        return slot < locals.size() ? locals.get(slot) : "slot" + slot;
    }

    /** The {@code n}th choice, from 1, of a name for a new object in this local. Only a scenario's locals mean something. */
    String objectName(String local, int n) {
        return scenario == null ? "obj" + n : n == 1 ? local : local + "#" + n;
    }

    /** What a step of the kind {@code STATEMENT} performs. */
    SourceLine line(Activity activity) {
        if (scenario == null) {
            int end =
                    Math.max(activity.text().indexOf(" = new"), activity.text().indexOf(" = weak"));
            int into = end < 0
                    ? -1
                    : locals(activity.thread()).indexOf(activity.text().substring(0, end));
            return new SourceLine(activity.text(), null, into);
        }
        Statement statement = block(scenario, activity.thread()).statements().get(activity.statement());
        int into = statement.action() instanceof Action.New allocation
                ? allocation.into()
                : statement.action() instanceof Action.Weak weak ? weak.into() : -1;
        return new SourceLine(statement.text(), statement.line(), into);
    }

    Optional<Scenario.Forbid> forbidding(Map<String, Long> outcome) {
        return scenario == null ? Optional.empty() : scenario.forbidden(outcome);
    }

    private List<String> locals(String thread) {
        return scenario == null
                ? IntStream.range(0, slots).mapToObj(Subject::localName).toList()
                : block(scenario, thread).references();
    }

    private Block block(Scenario of, String thread) {
        return of.blocks().get(threads().indexOf(thread));
    }
}
