package io.tricolour.stress.internal.explorer;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Looks for hidden state before a search, which would be blind to it. It runs random schedules on actors that are never
 * restored, as real threads would, and compares each step with that of a new actor that has only the saved state.
 */
final class Audit {
    private static final int STEPS = 3000;
    private static final int STEPS_OF_A_WALK = 600;
    private static final int STEPS_OF_A_TURN = 4;
    private static final long SEED = 1978;

    private record Start(int actor, Snapshot state, int choice, List<Long> results) {}

    private final Subject subject;
    private final SplittableRandom random = new SplittableRandom(SEED);
    private final Map<Start, Run> restored = new HashMap<>();
    private int steps;

    private Audit(Subject subject) {
        this.subject = subject;
    }

    /** Throws {@link Halt} if it finds any. */
    static void of(Subject subject) {
        Audit audit = new Audit(subject);
        while (audit.steps < STEPS) {
            audit.walk();
        }
    }

    private void walk() {
        Cast live = new Cast(subject);
        long[] memory = subject.initialMemory();
        List<Role> roles =
                IntStream.range(0, subject.actors()).mapToObj(live::role).toList();
        int actor = 0;
        for (int end = steps + STEPS_OF_A_WALK; ++steps < end; ) {
            if (roles.stream().allMatch(role -> role.status() == Role.Status.FINISHED)) {
                if (roles.get(0).stage() == Stage.TWO_CYCLES) {
                    return;
                }
                roles.forEach(Role::nextStage);
            }
            if (roles.get(actor).status() != Role.Status.RUNNING || random.nextInt(STEPS_OF_A_TURN) == 0) {
                actor = random.nextInt(roles.size());
            }
            if (roles.get(actor).choices() > 0 && !step(live, actor, memory)) {
                return;
            }
        }
    }

    /** False if the step does not end well, which is for the search to report. */
    private boolean step(Cast live, int actor, long[] memory) {
        Role role = live.role(actor);
        Snapshot before = Snapshot.of(role);
        // Choice 0 is the poll, without which no cycle gets far.
        int choice = random.nextBoolean() ? 0 : random.nextInt(role.choices());
        Activity activity = role.activity(choice);
        Run run = live.step(actor, choice, Run.alone(new long[0], memory));
        if (run.isAbandoned()) {
            return false;
        }
        Start start = new Start(
                actor, before, choice, Arrays.stream(run.results()).boxed().toList());
        Run other = restored.computeIfAbsent(
                start, unseen -> new Cast(subject).step(actor, before, choice, new Run(run.results(), null)));
        if (!other.agreesWith(run)) {
            throw Halt.hiddenState(subject, activity, Run.difference(run.instructions(), other.instructions()));
        }
        run.applyTo(memory, 0);
        return run.end() != null;
    }
}
