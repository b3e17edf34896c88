package io.tricolour.stress.internal.explorer;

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

    private final Cast cast;
    private final List<Snapshot> states = new ArrayList<>();
    private final long[] memory;

    private FairRun(Cast cast, long[] memory) {
        this.cast = cast;
        this.memory = memory.clone();
    }

    /** A step that never ends, a deadlock, a heap that stays full, or null. The players stay as they are. */
    static @Nullable Failure failure(Cast cast, List<Player> players, long[] memory) {
        for (Player player : players) {
            Run alone = player.isBetweenSteps() ? null : player.alone(memory);
            if (alone != null && alone.isAbandoned()) {
                return Failure.runaway(player.activity().thread(), alone);
            }
        }
        FairRun fair = new FairRun(cast, memory);
        for (Player player : players) {
            System.arraycopy(player.view(fair.memory), 0, fair.memory, 0, memory.length);
            Snapshot state = player.isBetweenSteps()
                    ? player.state()
                    : fair.carryOut(player.alone(fair.memory), player.progress());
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
                return Failure.stalled(statuses().contains(Role.Status.STARVED));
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
        if (cast.role(actor, states.get(actor)).choices() == 0) {
            return true;
        }
        Snapshot end = carryOut(cast.step(actor, 0, Run.alone(new long[0], memory)), 0);
        if (end != null) {
            states.set(actor, end);
        }
        return end != null;
    }

    private @Nullable Snapshot carryOut(Run run, int firstAccess) {
        run.applyTo(memory, firstAccess);
        return run.end();
    }

    private boolean isStalled() {
        List<Role.Status> statuses = statuses();
        return !statuses.subList(0, statuses.size() - 1).contains(Role.Status.RUNNING)
                && !statuses.stream().allMatch(status -> status == Role.Status.FINISHED);
    }

    private List<Role.Status> statuses() {
        return IntStream.range(0, states.size())
                .mapToObj(actor -> cast.role(actor, states.get(actor)).status())
                .toList();
    }
}
