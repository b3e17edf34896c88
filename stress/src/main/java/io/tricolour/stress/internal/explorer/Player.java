package io.tricolour.stress.internal.explorer;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** One actor of a {@link Replay}, which moves an access at a time by running its step again with one more result. */
final class Player {
    /** A store in the buffer, with the step and the line that made it. */
    record Pending(Instruction store, Activity activity, String source) {}

    final Deque<Pending> buffer = new ArrayDeque<>();

    private final Cast cast;
    private final int actor;
    private Snapshot state;
    private int choice;
    private long[] results = {};
    private @Nullable Run unfinished;

    Player(Cast cast, int actor) {
        this.cast = cast;
        this.actor = actor;
        this.state = Snapshot.of(cast.role(actor));
    }

    /** The actor as it was at the start of its step, or is between steps. */
    Role role() {
        return cast.role(actor, state);
    }

    Snapshot state() {
        return state;
    }

    boolean isBetweenSteps() {
        return unfinished == null;
    }

    boolean isFinished() {
        return isBetweenSteps() && buffer.isEmpty() && role().status() == Role.Status.FINISHED;
    }

    Activity activity() {
        return role().activity(choice);
    }

    /** The access that it is about to make, if any. */
    @Nullable
    Instruction next() {
        return unfinished != null && unfinished.isAbandoned()
                ? unfinished.instructions().get(results.length)
                : null;
    }

    /** The line of that access. */
    String source() {
        return unfinished == null ? "" : unfinished.source();
    }

    /** What its step has thrown. */
    @Nullable
    Failure failure() {
        return unfinished == null ? null : unfinished.failure();
    }

    void begin(int chosen) {
        choice = chosen;
        results = new long[0];
        rerun();
    }

    void proceed(long result) {
        results = Arrays.copyOf(results, results.length + 1);
        results[results.length - 1] = result;
        rerun();
    }

    void nextStage() {
        Role role = role();
        role.nextStage();
        state = Snapshot.of(role);
    }

    /** Memory as this actor sees it, through its buffer. */
    long[] view(long[] memory) {
        long[] view = memory.clone();
        buffer.forEach(
                pending -> view[pending.store().address()] = pending.store().operand());
        return view;
    }

    /** How the step in progress would end if the actor ran alone. Nothing changes. */
    Run alone(long[] memory) {
        return cast.step(actor, state, choice, Run.alone(results, view(memory)));
    }

    /** The results that the step in progress has had. */
    int progress() {
        return results.length;
    }

    private void rerun() {
        Run run = cast.step(actor, state, choice, new Run(results, null).located());
        Snapshot end = run.end();
        unfinished = end == null ? run : null;
        state = end == null ? state : end;
    }
}
