package io.tricolour.explorer.internal.variation;

import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.CollectorType;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Writes many programs for each that is searched, and hands out the one that promises most for its cost. */
final class Candidates {
    private static final int WRITTEN_ALONE = 12;
    private static final int WRITTEN_FOR_A_RACE = 80;
    private static final int WRITTEN_AT_FIRST = 300;
    private static final int KEPT = 100;
    private static final int MOST_PARENTS = 2000;
    private static final int MOST_STATEMENTS_ALONE = 20;
    private static final int MOST_STATEMENTS_IN_A_RACE = 10;
    private static final int MOST_OBJECTS = 10;

    private static final class Candidate {
        final Draft draft;
        final long[] situations;
        final double cost;
        double promise;

        Candidate(Draft draft, long[] situations, double cost) {
            this.draft = draft;
            this.situations = situations;
            this.cost = cost;
        }
    }

    private final Strand strand;
    private final int mostThreads;
    private final Chance chance;
    private final List<Draft> seeds;
    private final Changes changes;
    private final List<Draft> parents = new ArrayList<>();
    private final List<Candidate> waiting = new ArrayList<>();
    private final Long2IntOpenHashMap timesSearched = new Long2IntOpenHashMap();

    Candidates(Strand strand, CollectorType collector, Chance chance) {
        this.strand = strand;
        this.mostThreads = collector.maxMutators();
        this.chance = chance;
        this.seeds =
                strand.seeds().stream().map(seed -> Draft.of(seed, collector)).toList();
        this.changes = new Changes(collector, seeds, strand == Strand.WEAK, chance);
    }

    Draft next() {
        int wanted = waiting.isEmpty() ? WRITTEN_AT_FIRST : strand.isOfRaces() ? WRITTEN_FOR_A_RACE : WRITTEN_ALONE;
        for (int tries = 0; tries < wanted || waiting.isEmpty(); tries++) {
            try {
                consider(write());
            } catch (BadInputException invalid) {
                // Blind changes often are, and another costs less than care would.
            }
        }
        waiting.forEach(candidate -> candidate.promise = rarity(candidate.situations) / candidate.cost);
        waiting.sort(Comparator.comparingDouble(candidate -> -candidate.promise));
        waiting.subList(Math.min(KEPT, waiting.size()), waiting.size()).clear();
        return handOut(waiting.remove(0));
    }

    /** Makes a program that was chosen elsewhere ready for its search, and counts its situations as tried. */
    Draft adopt(Draft draft) {
        return handOut(candidate(draft, dryRuns(draft)));
    }

    private Draft handOut(Candidate chosen) {
        for (long situation : chosen.situations) {
            timesSearched.addTo(situation, 1);
        }
        return chosen.draft;
    }

    /** Has a program that showed something new varied further. */
    void keep(Draft parent) {
        if (parents.size() < MOST_PARENTS) {
            parents.add(parent);
        } else {
            parents.set(chance.below(MOST_PARENTS), parent);
        }
    }

    private Draft write() {
        int threads = strand.threads(mostThreads, chance);
        if (chance.oneIn(8)) {
            return changes.invent(threads);
        }
        return changes.vary(chance.among(parents.isEmpty() || chance.oneIn(2) ? seeds : parents), threads);
    }

    private void consider(Draft draft) {
        if (draft.statementsOfThreads() > (draft.threads() == 1 ? MOST_STATEMENTS_ALONE : MOST_STATEMENTS_IN_A_RACE)) {
            return;
        }
        List<DryRun> runs = dryRuns(draft);
        if (runs.get(0).objects.size() <= MOST_OBJECTS) {
            waiting.add(candidate(draft, runs));
        }
    }

    private static List<DryRun> dryRuns(Draft draft) {
        DryRun forwards = DryRun.of(draft, false);
        return draft.threads() == 1 ? List.of(forwards) : List.of(forwards, DryRun.of(draft, true));
    }

    private static Candidate candidate(Draft draft, List<DryRun> runs) {
        draft.last.clear();
        draft.last.addAll(Inspection.of(draft, runs));
        return new Candidate(draft, Situations.of(draft, runs), cost(draft, runs.get(0)));
    }

    private double rarity(long[] situations) {
        double sum = 0;
        for (long situation : situations) {
            double times = 1 + timesSearched.get(situation);
            sum += 1 / (times * times * times);
        }
        return sum;
    }

    /** In proportion to a guess at the search's work. */
    private static double cost(Draft draft, DryRun run) {
        double cost = draft.cycles * (draft.room > 0 ? 2 : 1);
        for (List<String> thread : draft.blocks.subList(1, draft.blocks.size())) {
            // Allocating and asking for room take a thread through most of a collector's code.
            cost *= 2
                    + thread.size()
                    + 2
                            * thread.stream()
                                    .filter(line -> line.contains(" new ")
                                            || line.contains(" weak ")
                                            || line.startsWith("collect"))
                                    .count();
        }
        int words = run.objects.stream().mapToInt(Cell::words).sum();
        return cost * (4 + run.objects.size()) * (1 + words / 64.0);
    }
}
