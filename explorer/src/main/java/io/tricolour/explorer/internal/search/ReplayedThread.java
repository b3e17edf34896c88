package io.tricolour.explorer.internal.search;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.internal.verify.Phrase;
import io.tricolour.explorer.internal.execution.Execution;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Instance;
import io.tricolour.explorer.internal.execution.SuspendedStep;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.program.Activity;
import io.tricolour.explorer.internal.program.ProgramThread;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One actor of a {@link Replay}, which moves an access at a time by running its step again with one more result, or
 * else by resuming it. */
final class ReplayedThread {
    /** A store in the buffer, with the step and the line that made it. */
    record Pending(Instruction store, Activity activity, String source) {}

    // A longer step is run ahead as far again, or its reruns would take time with the square of its length.
    private static final int LONGEST_STEP_NOT_RUN_AHEAD = 200;

    final Deque<Pending> buffer = new ArrayDeque<>();

    private final Instance instance;
    private final int actor;
    private LocalState state;
    private int choice;
    private long[] results = new long[16];
    private int made;
    private @Nullable Execution unfinished;
    private List<Phrase> notes = List.of();
    /** Where its steps are executed once. The other instance is then only looked at, which resets the actor. */
    private @Nullable Instance live;

    private @Nullable SuspendedStep suspended;

    ReplayedThread(Instance instance, int actor) {
        this.instance = instance;
        this.actor = actor;
        this.state = LocalState.of(instance.thread(actor));
    }

    void executeOnce(Instance own) {
        live = own;
    }

    void abandonStep() {
        if (suspended != null) {
            suspended.abandon();
        }
    }

    /** What it noted since its last move. */
    List<Phrase> notes() {
        return notes;
    }

    /** The actor as it was at the start of its step, or is between steps. */
    ProgramThread thread() {
        return instance.thread(actor, state);
    }

    LocalState state() {
        return state;
    }

    boolean isBetweenSteps() {
        return unfinished == null;
    }

    boolean isFinished() {
        return isBetweenSteps() && buffer.isEmpty() && thread().status() == Status.FINISHED;
    }

    Activity activity() {
        return thread().activity(choice);
    }

    /** The access that it is about to make, if any. */
    @Nullable
    Instruction next() {
        return unfinished != null && made < unfinished.instructions().size()
                ? unfinished.instructions().get(made)
                : null;
    }

    /** The line of that access. */
    String source() {
        return unfinished == null ? "" : unfinished.source(made);
    }

    /** What its step has thrown. */
    @Nullable
    Failure failure() {
        return unfinished == null || next() != null ? null : unfinished.failure();
    }

    void begin(int chosen, long[] memory) {
        choice = chosen;
        made = 0;
        if (live == null) {
            rerun(memory);
        } else {
            suspended = new SuspendedStep();
            settle(suspended.begin(activity().thread(), live, actor, state, choice));
        }
    }

    void proceed(long result, long[] memory) {
        results = made < results.length ? results : Arrays.copyOf(results, 2 * made);
        results[made++] = result;
        if (suspended != null) {
            settle(suspended.resume(result));
        } else if (unfinished != null && unfinished.had(made - 1, result)) {
            settle(unfinished);
        } else {
            rerun(memory);
        }
    }

    void nextStage() {
        ProgramThread thread = thread();
        thread.nextStage();
        state = LocalState.of(thread);
    }

    /** Memory as this actor sees it, through its buffer. */
    long[] view(long[] memory) {
        long[] view = memory.clone();
        buffer.forEach(
                pending -> view[pending.store().address()] = pending.store().operand());
        return view;
    }

    long view(long[] memory, int address) {
        return buffer.isEmpty() ? memory[address] : view(memory)[address];
    }

    /** How the step in progress would end if the actor ran alone. Nothing changes. */
    Execution alone(long[] memory) {
        return instance.step(actor, state, choice, Execution.alone(Arrays.copyOf(results, made), view(memory)));
    }

    /** The results that the step in progress has had. */
    int progress() {
        return made;
    }

    private void rerun(long[] memory) {
        long[] given = Arrays.copyOf(results, made);
        Execution run = made > LONGEST_STEP_NOT_RUN_AHEAD
                ? Execution.ahead(given, view(memory), made)
                : new Execution(given, null).located();
        settle(instance.step(actor, state, choice, run));
    }

    private void settle(Execution run) {
        notes = run.notesAfter(made);
        LocalState end = made == run.instructions().size() ? run.end() : null;
        unfinished = end == null ? run : null;
        state = end == null ? state : end;
    }
}
