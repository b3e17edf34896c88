package io.tricolour.explorer.internal.search;

import io.tricolour.core.internal.driver.Actors;
import io.tricolour.core.internal.driver.Driver;
import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.driver.RoundRobin;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.explorer.internal.execution.Checks;
import io.tricolour.explorer.internal.execution.Execution;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Instance;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.ProgramThread;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Confirms at the end of a replay that nothing can get on, by giving each actor a whole step in turn. */
final class FairRun implements Actors {
    private final Instance instance;
    private final List<LocalState> states = new ArrayList<>();
    private final long[] memory;
    /** Set by a step that does not end well, which is another story. */
    private boolean broken;

    private FairRun(Instance instance, long[] memory) {
        this.instance = instance;
        this.memory = memory.clone();
    }

    /** A step that never ends, a deadlock, a heap that stays full, or null. The threads stay as they are. */
    static @Nullable Failure failure(
            Instance instance, List<ReplayedThread> threads, long[] memory, Function<long[], Checks> checksOf) {
        for (ReplayedThread replayed : threads) {
            Execution alone = replayed.isBetweenSteps() ? null : replayed.alone(memory);
            if (alone != null && alone.isAbandoned()) {
                return Failure.runaway(replayed.activity().thread(), alone);
            }
        }
        FairRun fair = new FairRun(instance, memory);
        for (ReplayedThread replayed : threads) {
            System.arraycopy(replayed.view(fair.memory), 0, fair.memory, 0, memory.length);
            LocalState state = replayed.isBetweenSteps()
                    ? replayed.state()
                    : fair.carryOut(replayed.alone(fair.memory), replayed.progress());
            if (state == null) {
                return null;
            }
            fair.states.add(state);
        }
        Failure blamed = fair.isAnyStarved() ? checksOf.apply(fair.memory).ofStarvation(fair.states) : null;
        if (blamed != null) {
            return blamed;
        }
        Driver.Stop stop = Driver.run(fair, new RoundRobin(fair, 1, actor -> fair.isStalled()));
        return stop == Driver.Stop.STUCK ? Failure.stalled(fair.isAnyStarved()) : null;
    }

    @Override
    public int count() {
        return states.size();
    }

    @Override
    public Status status(int actor) {
        return thread(actor).status();
    }

    @Override
    public boolean canMove(int actor) {
        return thread(actor).choices() > 0;
    }

    /** A mutator that could poll is not stalled, so the run has ended by then. */
    @Override
    public boolean isAsked(int actor) {
        return false;
    }

    @Override
    public Step step(int actor, boolean poll) {
        LocalState end = carryOut(instance.step(actor, states.get(actor), 0, Execution.alone(new long[0], memory)), 0);
        broken = end == null;
        states.set(actor, end == null ? states.get(actor) : end);
        return Step.WORKED;
    }

    @Override
    public long[] words() {
        return memory;
    }

    @Override
    public void keepState(SavedState state) {
        IntStream.range(0, count()).forEach(actor -> thread(actor).keepState(state));
    }

    private @Nullable LocalState carryOut(Execution run, int firstAccess) {
        run.applyTo(memory, firstAccess);
        return run.end();
    }

    private boolean isStalled() {
        List<ProgramThread> threads =
                IntStream.range(0, count()).mapToObj(this::thread).toList();
        return !broken
                && threads.stream()
                        .noneMatch(thread -> thread instanceof MutatorThread && thread.status() == Status.RUNNING)
                && !threads.stream().allMatch(ProgramThread::isFinished);
    }

    private ProgramThread thread(int actor) {
        return instance.thread(actor, states.get(actor));
    }
}
