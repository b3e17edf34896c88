package io.tricolour.stress.internal.scenario;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import java.util.Map;

/**
 * Runs one block as one mutator, a step at a time: it attaches, performs each statement, and detaches. It never waits,
 * so each driver can schedule it in its own way. The explorer, which also chooses operations, has a life cycle of its own
 * round the same {@link Block#perform}.
 */
public final class Interpreter implements Actor {
    /** What the next {@link #step} does. */
    public enum Activity {
        ATTACH,
        STATEMENT,
        /** Goes on with an answer that could not be finished, or that follows {@link #RECLAIM}. */
        ANSWER,
        /** Works towards room, after an allocation has failed. */
        RECLAIM,
        UNPARK,
        DETACH,
        DONE
    }

    private static final Activity[] ACTIVITIES = Activity.values();

    private final Block block;
    private final Statement[] statements;
    private final Operations heap;
    private final MutatorContext context;
    private final long[] numbers;
    private Activity activity = Activity.ATTACH;
    private int next;
    private boolean stalled;

    /** The mutator of {@code heap} must not be attached. */
    public Interpreter(Block block, Operations heap) {
        this.block = block;
        this.statements = block.statements().toArray(new Statement[0]);
        this.heap = heap;
        this.context = heap.context();
        this.numbers = new long[block.numbers().size()];
    }

    public Block block() {
        return block;
    }

    public Activity activity() {
        return activity;
    }

    /** The next statement to perform. There is one while the activity is {@code STATEMENT} or the thread is stalled. */
    public Statement statement() {
        return statements[next];
    }

    public boolean isDone() {
        return activity == Activity.DONE;
    }

    /** Whether an allocation has failed and not yet succeeded, so that the thread needs a collection. */
    public boolean isStalled() {
        return stalled;
    }

    /** Whether the thread is between two statements, where it may {@link #poll} any number of times. */
    public boolean mayPoll() {
        return !stalled && (activity == Activity.STATEMENT || activity == Activity.DETACH);
    }

    /** Answers the collector if it has asked. If it has not, returns {@code WAITING} and changes nothing. */
    public Step poll() {
        if (!context.isRequested()) {
            return Step.WAITING;
        }
        resumeIf(context.answer(), Activity.ANSWER);
        return Step.WORKED;
    }

    /**
     * Takes the next step, without polling. {@code WAITING} means that another thread must move first.
     *
     * @throws BadInputException if a statement names a field past the end of its object
     */
    public Step step() {
        return switch (activity) {
            case ATTACH, UNPARK -> resumeIf(context.enter(), activity);
            case ANSWER -> resumeIf(context.answer(), activity);
            case STATEMENT -> perform(statements[next]);
            case RECLAIM -> {
                Step reclaimed = context.reclaim(((Action.New) statement().action()).words());
                activity = Activity.ANSWER;
                yield reclaimed;
            }
            case DETACH -> {
                heap.detach();
                activity = Activity.DONE;
                yield Step.WORKED;
            }
            case DONE -> throw new IllegalStateException(block.name() + " has ended");
        };
    }

    /** Polls once where a real mutator would, then takes the next step: for drivers that do not place the polls. */
    public Step advance() {
        if (mayPoll()) {
            poll();
        }
        return step();
    }

    /** Puts the block's number locals into an outcome. */
    public void addNumbers(Map<String, Long> outcome) {
        for (int i = 0; i < numbers.length; i++) {
            outcome.put(block.key(i), numbers[i]);
        }
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // The saved state lives no longer than one search.
    public void keepState(SavedState state) {
        activity = ACTIVITIES[state.keep(activity.ordinal())];
        next = state.keep(next);
        stalled = state.keep(stalled);
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = state.keep(numbers[i]);
        }
        context.keepState(state);
    }

    private Step resumeIf(boolean free, Activity otherwise) {
        activity = free ? upcoming() : otherwise;
        return free ? Step.WORKED : Step.WAITING;
    }

    private Activity upcoming() {
        return next < statements.length ? Activity.STATEMENT : Activity.DETACH;
    }

    private Step perform(Statement statement) {
        Action.Effect effect = block.perform(statement, heap, numbers);
        if (effect == Action.Effect.PARK) {
            context.leave(false);
        }
        stalled = effect == Action.Effect.NO_ROOM;
        if (!stalled) {
            next++;
        }
        activity = switch (effect) {
            case DONE -> upcoming();
            case NO_ROOM -> Activity.RECLAIM;
            case PARK -> Activity.UNPARK;
            case DETACHED -> Activity.ATTACH;
        };
        return Step.WORKED;
    }
}
