package io.tricolour.stress.internal.windows;

import io.tricolour.core.internal.driver.GlobalState;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * States from which to start a race, found by running a scenario a whole step at a time in seeded random orders. An
 * engine that always started at the top would spend its life on the first handshake.
 */
public final class StartStates {
    private static final int LONGEST_WALK = 20_000;
    private static final int MOVES_OF_ONE_MOOD = 24;
    private static final int MOST_KEPT_WORDS = 8_000_000;
    private static final String SEEN_ON_THE_WAY =
            "This was seen on one thread, on the way to the races' starting points.";

    private final SteppedScenario stepped;
    private final SplittableRandom random;
    private final Predicate<View> wanted;
    private final Set<GlobalState> states = new LinkedHashSet<>();
    private final int mostStates;
    private @Nullable Problem problem;

    /** Keeps the states of {@code walks} runs in which all is still well and that are {@code wanted}. */
    public StartStates(Fixture fixture, long seed, int walks, Predicate<View> wanted) {
        this.stepped = new SteppedScenario(fixture, memory -> SteppedScenario.poisoning(fixture.spec(), memory));
        this.random = new SplittableRandom(seed);
        this.wanted = wanted;
        this.mostStates = Math.max(1, MOST_KEPT_WORDS / stepped.machine.layout().words());
        if (attempt(stepped::begin)) {
            GlobalState start = stepped.snapshot();
            for (int walk = 0; walk < walks; walk++) {
                stepped.restore(start);
                attempt(this::walk);
            }
        }
    }

    public List<GlobalState> states() {
        return List.copyOf(states);
    }

    /** Whether an invariant broke on the way, so that the test fails whatever the engine goes on to find. */
    public boolean sawViolation() {
        return problem != null && problem.invariant() != null;
    }

    /** An engine's findings, unless it missed something that went wrong on the way to these states. */
    public Findings overrule(Findings findings) {
        Problem found = findings.problem();
        if (problem == null || (found != null && found.invariant() != null)) {
            return findings;
        }
        return findings.with(problem.followedBy(SEEN_ON_THE_WAY));
    }

    /** Whether it was {@link #overrule} that reported a problem, and not the engine. */
    public static boolean found(Problem reported) {
        return reported.detail().endsWith(SEEN_ON_THE_WAY);
    }

    private boolean attempt(Runnable run) {
        try {
            run.run();
            return true;
        } catch (RuntimeException thrown) {
            if (!sawViolation()) {
                problem = stepped.explain(thrown);
            }
            return false;
        }
    }

    /** Some races need a thread to stand still for a whole cycle, so the odds of each kind of move keep changing. */
    private void walk() {
        List<MutatorThread> threads = stepped.threads;
        int[] odds = new int[2 * threads.size() + 1];
        int total = 0;
        for (int move = 0; move < LONGEST_WALK && unfinished() > 1; move++) {
            stepped.check();
            if (states.size() < mostStates && wanted.test(stepped.view())) {
                states.add(stepped.snapshot());
            }
            if (move == 0 || random.nextInt(MOVES_OF_ONE_MOOD) == 0) {
                total = drawOdds(odds, threads.size());
            }
            int choice = 0;
            for (int ticket = random.nextInt(total); ticket >= odds[choice]; choice++) {
                ticket -= odds[choice];
            }
            if (choice == 2 * threads.size()) {
                collect();
            } else {
                move(threads.get(choice % threads.size()), choice >= threads.size());
            }
        }
        stepped.finish();
    }

    /** The threads' steps, then their polls, then the collector. For a while, a thread may not poll at all. */
    private int drawOdds(int[] odds, int threads) {
        int total = 0;
        for (int choice = 0; choice < odds.length; choice++) {
            boolean isPoll = choice >= threads && choice < 2 * threads;
            odds[choice] = isPoll && random.nextInt(3) == 0 ? 0 : 1 << random.nextInt(choice < threads ? 4 : 7);
            total += odds[choice];
        }
        return total;
    }

    private void move(MutatorThread thread, boolean poll) {
        if (poll && thread.life().isReady()) {
            thread.life().poll();
        } else if (!thread.isFinished() && (!poll || thread.life().next() == StepKind.WAIT)) {
            thread.advance(false);
        }
        stepped.serveStalls();
    }

    private void collect() {
        if (!stepped.collector.isFinished()) {
            stepped.collector.advance(false);
        }
    }

    private int unfinished() {
        int count = 0;
        for (int actor = 0; actor < stepped.actors(); actor++) {
            count += stepped.actor(actor).isDone() ? 0 : 1;
        }
        return count;
    }
}
