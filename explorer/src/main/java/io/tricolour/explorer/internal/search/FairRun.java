package io.tricolour.explorer.internal.search;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.explorer.internal.execution.Execution;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Confirms at the end of a replay that nothing can get on, by giving each actor a whole step in turn. */
final class FairRun {
    private static final int MOST_ROUNDS = 100_000;

    private final Instance instance;
    private final List<LocalState> states = new ArrayList<>();
    private final long[] memory;

    private FairRun(Instance instance, long[] memory) {
        this.instance = instance;
        this.memory = memory.clone();
    }

    /** A step that never ends, a deadlock, a heap that stays full, or null. The threads stay as they are. */
    static @Nullable Failure failure(Instance instance, List<ReplayedThread> threads, long[] memory) {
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
        return fair.run();
    }

    private @Nullable Failure run() {
        Set<List<?>> seen = new HashSet<>();
        while (seen.size() < MOST_ROUNDS) {
            if (!seen.add(
                    List.of(List.copyOf(states), Arrays.stream(memory).boxed().toList()))) {
                return Failure.stalled(statuses().contains(Status.STARVED));
            }
            for (int actor = 0; actor < states.size(); actor++) {
                if (!isStalled() || !step(actor)) {
                    return null;
                }
            }
        }
        return null;
    }

    /** False if the step does not end well, which is another story. */
    private boolean step(int actor) {
        if (instance.thread(actor, states.get(actor)).choices() == 0) {
            return true;
        }
        LocalState end = carryOut(instance.step(actor, 0, Execution.alone(new long[0], memory)), 0);
        if (end != null) {
            states.set(actor, end);
        }
        return end != null;
    }

    private @Nullable LocalState carryOut(Execution run, int firstAccess) {
        run.applyTo(memory, firstAccess);
        return run.end();
    }

    private boolean isStalled() {
        List<Status> statuses = statuses();
        return !statuses.subList(0, statuses.size() - 1).contains(Status.RUNNING)
                && !statuses.stream().allMatch(status -> status == Status.FINISHED);
    }

    private List<Status> statuses() {
        return IntStream.range(0, states.size())
                .mapToObj(actor -> instance.thread(actor, states.get(actor)).status())
                .toList();
    }
}
