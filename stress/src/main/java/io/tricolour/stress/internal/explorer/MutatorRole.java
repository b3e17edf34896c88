package io.tricolour.stress.internal.explorer;

import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.SavedState;
import io.tricolour.stress.internal.explorer.Activity.Kind;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A mutator's life in each stage: it attaches, runs its script with polls anywhere between, and detaches. */
final class MutatorRole implements Role {
    private enum Phase {
        ENTER,
        ENTER_AGAIN,
        READY,
        ANSWER,
        RECLAIM,
        ANSWER_AFTER_RECLAIM,
        RETRY,
        FINISHED
    }

    private static final Phase[] PHASES = Phase.values();
    private static final int POLL = 0;

    private final int id;
    private final Map<Stage, Script> scripts;
    private final Operations operations;
    private final MutatorContext context;
    private final WordMemory memory;
    private Stage stage = Stage.SETUP;
    private Phase phase;
    private int wordsWanted;

    /** A mutator that sits out the stages for which it has no script. */
    MutatorRole(int id, Map<Stage, Script> scripts, Operations operations, WordMemory memory) {
        this.id = id;
        this.scripts = scripts;
        this.operations = operations;
        this.context = operations.context();
        this.memory = memory;
        this.phase = scripts.containsKey(Stage.SETUP) ? Phase.ENTER : Phase.FINISHED;
    }

    @Override
    public Stage stage() {
        return stage;
    }

    @Override
    public Status status() {
        return switch (phase) {
            case ENTER, READY -> Status.RUNNING;
            case FINISHED -> Status.FINISHED;
            case ENTER_AGAIN, ANSWER -> wordsWanted > 0 ? Status.STARVED : Status.WAITING;
            case RECLAIM, ANSWER_AFTER_RECLAIM, RETRY -> script().insists() ? Status.STARVED : Status.RUNNING;
        };
    }

    @Override
    public int choices() {
        return switch (phase) {
            case READY -> 1 + script().choices() + (script().mayEnd() ? 1 : 0);
            case FINISHED -> 0;
            case ENTER, ENTER_AGAIN, ANSWER, RECLAIM, ANSWER_AFTER_RECLAIM, RETRY -> 1;
        };
    }

    @Override
    public int tier(int choice) {
        return phase == Phase.READY && kind(choice) == Kind.STATEMENT ? script().tier(choice - 1) : 0;
    }

    @Override
    public Activity activity(int choice) {
        return script().activity(kind(choice), Math.max(0, choice - 1));
    }

    @Override
    public void step(int choice) {
        switch (kind(choice)) {
            case ENTER -> phase = context.enter() ? Phase.READY : Phase.ENTER_AGAIN;
            case POLL -> phase = !context.isRequested() || context.answer() ? Phase.READY : Phase.ANSWER;
            case WAIT -> phase = !context.answer() ? Phase.ANSWER : wordsWanted > 0 ? Phase.RETRY : Phase.READY;
            case STATEMENT -> execute(Math.max(0, choice - 1));
            case RECLAIM -> reclaim();
            default -> detach();
        }
    }

    private Kind kind(int choice) {
        return switch (phase) {
            case ENTER, ENTER_AGAIN -> Kind.ENTER;
            case READY -> choice == POLL ? Kind.POLL : choice <= script().choices() ? Kind.STATEMENT : Kind.DETACH;
            case ANSWER, ANSWER_AFTER_RECLAIM -> Kind.WAIT;
            case RECLAIM -> Kind.RECLAIM;
            case RETRY -> Kind.STATEMENT;
            case FINISHED -> throw new IllegalStateException("a mutator that has finished takes no step");
        };
    }

    private void execute(int operation) {
        int result = script().execute(operation, operations);
        boolean failed = result > 0;
        if (script().insists() && failed != (phase == Phase.RETRY)) {
            memory.storeStarved(id, failed);
        }
        wordsWanted = Math.max(0, result);
        if (result == Block.PARK) {
            context.leave(false);
        }
        if (!failed || !script().insists()) {
            script().advance();
        }
        phase = failed ? Phase.RECLAIM : result == Block.DONE ? Phase.READY : Phase.ENTER;
    }

    private void reclaim() {
        context.reclaim(wordsWanted);
        phase = script().insists() ? Phase.ANSWER : Phase.ANSWER_AFTER_RECLAIM;
        wordsWanted = script().insists() ? wordsWanted : 0;
    }

    private void detach() {
        operations.detach();
        script().end();
        phase = Phase.FINISHED;
    }

    @Override
    public void nextStage() {
        stage = stage.next();
        phase = scripts.containsKey(stage) ? Phase.ENTER : Phase.FINISHED;
        if (stage == Stage.TWO_CYCLES) {
            scripts.values().forEach(Script::forgetNumbers);
        }
    }

    @Override
    public Map<String, Long> numbers() {
        Map<String, Long> numbers = new TreeMap<>();
        scripts.values().forEach(script -> numbers.putAll(script.numbers()));
        return numbers;
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // No saved state outlives a search.
    public void keepState(SavedState state) {
        stage = stage.keep(state);
        phase = PHASES[state.keep(phase.ordinal())];
        wordsWanted = state.keep(wordsWanted);
        scripts.values().forEach(script -> script.keepState(state));
        context.keepState(state);
    }

    private Script script() {
        return Objects.requireNonNull(scripts.get(stage));
    }
}
