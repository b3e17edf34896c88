package io.tricolour.stress.internal.windows;

import io.tricolour.core.internal.driver.Driver;
import io.tricolour.core.internal.driver.GlobalState;
import io.tricolour.core.internal.driver.Scheduler;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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
        this.mostStates = Math.max(1, MOST_KEPT_WORDS / stepped.words().length);
        if (attempt(stepped::begin)) {
            GlobalState start = new GlobalState(stepped);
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

    private void walk() {
        Driver.run(stepped, new Walk());
        stepped.finish();
    }

    /** Some races need a thread to stand still for a whole cycle, so the odds of each kind of move keep changing. */
    private final class Walk implements Scheduler {
        private final int threads = stepped.mutators();
        /** The threads' steps, then their polls, then the workers. For a while, a thread may not poll at all. */
        private final int[] odds = new int[threads + stepped.count()];

        private int moves;
        private boolean polls;

        @Override
        public int next() {
            // A lone actor has nobody to race with, unless it may wake an extra worker.
            while (moves < LONGEST_WALK && stepped.busy() > (stepped.count() > threads + 1 ? 0 : 1)) {
                stepped.check();
                if (states.size() < mostStates && wanted.test(stepped.view())) {
                    states.add(new GlobalState(stepped));
                }
                if (moves++ == 0 || random.nextInt(MOVES_OF_ONE_MOOD) == 0) {
                    Arrays.setAll(odds, this::drawOdds);
                }
                int choice = 0;
                for (int ticket = random.nextInt(IntStream.of(odds).sum()); ticket >= odds[choice]; choice++) {
                    ticket -= odds[choice];
                }
                int actor = choice < threads ? choice : choice - threads;
                polls = isPoll(choice) && stepped.isAsked(actor);
                if (isPoll(choice)
                        ? polls || stepped.mutator(actor).life().next() == StepKind.WAIT
                        : stepped.canMove(actor)) {
                    return actor;
                }
            }
            return NOBODY;
        }

        @Override
        public boolean polls() {
            return polls;
        }

        private int drawOdds(int choice) {
            return isPoll(choice) && random.nextInt(3) == 0 ? 0 : 1 << random.nextInt(choice < threads ? 4 : 7);
        }

        private boolean isPoll(int choice) {
            return choice >= threads && choice < 2 * threads;
        }
    }
}
