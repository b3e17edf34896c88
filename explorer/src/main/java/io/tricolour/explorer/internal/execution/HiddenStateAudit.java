package io.tricolour.explorer.internal.execution;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.explorer.internal.program.Activity;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.program.RunStage;
import io.tricolour.explorer.internal.program.Subject;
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
public final class HiddenStateAudit {
    private static final int STEPS = 3000;
    private static final int STEPS_OF_A_WALK = 600;
    private static final int STEPS_OF_A_TURN = 4;
    private static final long SEED = 1978;

    private record Start(int actor, LocalState state, int choice, List<Long> results) {}

    private final Subject subject;
    private final SplittableRandom random = new SplittableRandom(SEED);
    private final Map<Start, Execution> restored = new HashMap<>();
    private int steps;

    private HiddenStateAudit(Subject subject) {
        this.subject = subject;
    }

    /** Throws {@link Halt} if it finds any. */
    public static void of(Subject subject) {
        HiddenStateAudit audit = new HiddenStateAudit(subject);
        while (audit.steps < STEPS) {
            audit.walk();
        }
    }

    private void walk() {
        Instance live = new Instance(subject);
        long[] memory = subject.initialMemory();
        List<ProgramThread> threads =
                IntStream.range(0, subject.actors()).mapToObj(live::thread).toList();
        int actor = 0;
        for (int end = steps + STEPS_OF_A_WALK; ++steps < end; ) {
            if (threads.stream().allMatch(thread -> thread.status() == Status.FINISHED)) {
                if (threads.get(0).stage() == RunStage.TWO_CYCLES) {
                    return;
                }
                threads.forEach(ProgramThread::nextStage);
            }
            if (threads.get(actor).status() != Status.RUNNING || random.nextInt(STEPS_OF_A_TURN) == 0) {
                actor = random.nextInt(threads.size());
            }
            if (threads.get(actor).choices() > 0 && !step(live, actor, memory)) {
                return;
            }
        }
    }

    /** False if the step does not end well, which is for the search to report. */
    private boolean step(Instance live, int actor, long[] memory) {
        ProgramThread thread = live.thread(actor);
        LocalState before = LocalState.of(thread);
        // Choice 0 is the poll, without which no cycle gets far.
        int choice = random.nextBoolean() ? 0 : random.nextInt(thread.choices());
        Activity activity = thread.activity(choice);
        Execution run = live.step(actor, choice, Execution.alone(new long[0], memory));
        if (run.isAbandoned()) {
            return false;
        }
        Start start = new Start(
                actor, before, choice, Arrays.stream(run.results()).boxed().toList());
        Execution other = restored.computeIfAbsent(
                start, unseen -> new Instance(subject).step(actor, before, choice, new Execution(run.results(), null)));
        if (!other.agreesWith(run)) {
            throw Halt.hiddenState(subject, activity, Execution.difference(run.instructions(), other.instructions()));
        }
        run.applyTo(memory, 0);
        return run.end() != null;
    }
}
