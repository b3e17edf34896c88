package io.tricolour.explorer.internal.story;

import io.tricolour.explorer.internal.program.Activity;
import io.tricolour.explorer.internal.program.AnyProgram;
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

/** The names and the words of the program that a story is about. */
public interface ProgramText {
    static ProgramText of(Scenario scenario) {
        return new OfScenario(scenario);
    }

    static ProgramText of(AnyProgram bounds) {
        return new OfAnyProgram(bounds);
    }

    /** In the order of their columns. */
    List<String> threads();

    List<String> globals();

    /** A thread's reference locals, by root slot. */
    List<String> locals(String thread);

    /** The {@code n}th choice, from 1, of a name for an object that is allocated into this local. */
    String objectName(String local, int n);

    /** What a step of the kind {@code STATEMENT} performs. */
    SourceLine line(Activity activity);

    Optional<Integer> lineForbidding(Map<String, Long> outcome);

    default String local(String thread, int slot) {
        List<String> locals = locals(thread);
        return slot < locals.size() ? locals.get(slot) : "slot" + slot;
    }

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

    /** Objects are named after the locals that they are allocated into: {@code a}, then {@code a#2}. */
    record OfScenario(Scenario scenario) implements ProgramText {
        @Override
        public List<String> threads() {
            return scenario.blocks().stream().map(Block::name).toList();
        }

        @Override
        public List<String> globals() {
            return scenario.globals();
        }

        @Override
        public List<String> locals(String thread) {
            return block(thread).references();
        }

        @Override
        public String objectName(String local, int n) {
            return n == 1 ? local : local + "#" + n;
        }

        @Override
        public SourceLine line(Activity activity) {
            Statement statement = block(activity.thread()).statements().get(activity.statement());
            int into = statement.action() instanceof Action.New allocation
                    ? allocation.into()
                    : statement.action() instanceof Action.Weak weak ? weak.into() : -1;
            return new SourceLine(statement.text(), statement.line(), into);
        }

        @Override
        public Optional<Integer> lineForbidding(Map<String, Long> outcome) {
            return scenario.forbidden(outcome).map(Scenario.Forbid::line);
        }

        private Block block(String thread) {
            return scenario.blocks().get(threads().indexOf(thread));
        }
    }

    /** The locals mean nothing here, so objects are numbered. */
    record OfAnyProgram(AnyProgram bounds) implements ProgramText {
        @Override
        public List<String> threads() {
            return IntStream.rangeClosed(1, bounds.mutators())
                    .mapToObj(i -> "m" + i)
                    .toList();
        }

        @Override
        public List<String> globals() {
            return List.of("g");
        }

        @Override
        public List<String> locals(String thread) {
            return IntStream.range(0, bounds.locals())
                    .mapToObj(Subject::localName)
                    .toList();
        }

        @Override
        public String objectName(String local, int n) {
            return "obj" + n;
        }

        @Override
        public SourceLine line(Activity activity) {
            int end =
                    Math.max(activity.text().indexOf(" = new"), activity.text().indexOf(" = weak"));
            int into = end < 0
                    ? -1
                    : locals(activity.thread()).indexOf(activity.text().substring(0, end));
            return new SourceLine(activity.text(), null, into);
        }

        @Override
        public Optional<Integer> lineForbidding(Map<String, Long> outcome) {
            return Optional.empty();
        }
    }
}
