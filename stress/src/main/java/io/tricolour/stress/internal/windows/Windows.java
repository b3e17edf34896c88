package io.tricolour.stress.internal.windows;

import io.tricolour.core.internal.driver.GlobalState;
import io.tricolour.stress.internal.windows.Footprints.Clash;
import io.tricolour.stress.internal.windows.Footprints.Survey;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Chooses windows of a scenario so that few of them cover many of the places where its actors meet. */
public final class Windows {
    private static final int CANDIDATES_FOR_EACH = 12;
    private static final int LONGEST_THREAD_TURN = 8;
    private static final int LONGEST_COLLECTOR_TURN = 64;
    // The choice is quadratic, so a great effort is spent in batches.
    private static final int BATCH = 64;

    private final Footprints footprints;
    private final List<GlobalState> states;
    private final int threads;
    private final SplittableRandom random;

    public Windows(Fixture fixture, StartStates starts, long seed) {
        this.footprints = new Footprints(fixture);
        this.states = starts.states();
        this.threads = fixture.spec().mutators();
        this.random = new SplittableRandom(seed);
    }

    /** Up to {@code count} different windows, each of two to {@code mostActors} actors. */
    public List<Window> choose(int count, int mostActors) {
        Set<Window> chosen = new LinkedHashSet<>();
        for (int left = count; left > 0 && !states.isEmpty(); left -= BATCH) {
            int wanted = Math.min(left, BATCH);
            List<Survey> candidates = new ArrayList<>();
            for (int i = 0; i < wanted * CANDIDATES_FOR_EACH; i++) {
                candidates.add(footprints.survey(draw(mostActors)));
            }
            pick(candidates, wanted, chosen);
        }
        return List.copyOf(chosen);
    }

    private Window draw(int mostActors) {
        GlobalState start = states.get(random.nextInt(states.size()));
        List<Integer> actors = footprints.unfinished(start);
        int size = random.nextInt(4) == 0 ? mostActors : 2;
        while (actors.size() > size) {
            actors.remove(random.nextInt(actors.size()));
        }
        List<Window.Turn> turns = new ArrayList<>();
        for (int actor : actors) {
            turns.add(
                    actor >= threads
                            ? new Window.Turn(actor, mostlyShort(LONGEST_COLLECTOR_TURN))
                            : new Window.Turn(actor, mostlyShort(LONGEST_THREAD_TURN), random.nextInt(4) > 0));
        }
        return new Window(start, turns);
    }

    /** From 1 to {@code longest}, each doubling as likely as the last. */
    private int mostlyShort(int longest) {
        return (int) StrictMath.pow(longest + 1, random.nextDouble());
    }

    /** Greedily: the most clashes not yet covered, for the fewest accesses. Once all are covered, again. */
    private static void pick(List<Survey> candidates, int wanted, Set<Window> chosen) {
        Set<Clash> covered = new HashSet<>();
        for (int picked = 0; picked < wanted; ) {
            int best = 0;
            double bestGain = 0;
            for (int i = 0; i < candidates.size(); i++) {
                double gain = gain(candidates.get(i), covered);
                if (gain > bestGain) {
                    best = i;
                    bestGain = gain;
                }
            }
            if (bestGain == 0 && !covered.isEmpty()) {
                covered.clear();
                continue;
            }
            Survey survey = candidates.remove(best);
            covered.addAll(survey.clashes());
            chosen.add(survey.window());
            picked++;
        }
    }

    private static double gain(Survey survey, Set<Clash> covered) {
        int fresh = 0;
        for (Clash clash : survey.clashes()) {
            fresh += covered.contains(clash) ? 0 : 1;
        }
        return fresh / (survey.cost() + 1.0);
    }
}
