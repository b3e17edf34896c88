package io.tricolour.hunt.internal;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.explorer.internal.variation.Chance;
import io.tricolour.support.internal.results.Shard;
import io.tricolour.support.internal.watch.Deadline;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Rounds of seeded simulation of one collector, and searches of varied programs, until one fails. A round depends on
 * nothing but the seed and its number.
 *
 * @param collector with the fault in it already, if there is one
 * @param options the user's, which no round varies
 */
public record Hunt(CollectorType collector, @Nullable String fault, Map<String, String> options, long seed) {
    /** In place of a number of rounds: as many as the observer has time for. */
    public static final long TIMED = Long.MAX_VALUE;

    private static final Duration LONGEST_SHRINKING = Duration.ofSeconds(20);
    private static final int STATEMENTS_OF_A_SHORT_STORY = 20;
    private static final int ROUNDS_FOR_A_SHORTER_STORY = 1000;
    private static final int MOST_FAILURES_SHRUNK = 4;

    /** With a number of rounds, the searches get about a third of the time. */
    private static final double ROUNDS_FOR_A_BATCH = 80_000;

    private static final int THREADS_FOR_A_SEED = 3;

    /** Follows a hunt. One thread calls it at a time. */
    public interface Observer {
        /** Asked before each round. */
        boolean goesOn(HuntResult.Tally soFar);

        /** A round or a program, such as {@code round 7 of seed 1}, has failed, and is about to be shrunk. */
        default void found(String origin, Failure failure) {}
    }

    private record Shrunk(long number, long statementsBefore, Trace trace, Failure failure) {}

    public Hunt {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
    }

    /** Such as {@code baker,thread=false+no-read-barrier/hunt}. */
    public String id() {
        return Check.variant(collector.name(), options, fault) + "/hunt";
    }

    /** Refuses options that the collector takes on no heap. */
    public void requireValid() {
        new Rounds(collector, options).draw(new Chance(seed, 0), 1);
    }

    /**
     * The shard's part of the first {@code rounds} rounds, for as long as the observer says so, and searches in proportion.
     * In a {@link #TIMED} hunt the two take turns and share the time.
     */
    public HuntResult run(long rounds, Shard shard, Observer observer) {
        return run(rounds, shard, observer, Cores.available(), LONGEST_SHRINKING);
    }

    HuntResult run(long rounds, Shard shard, Observer observer, int threads, Duration shrinking) {
        long start = System.nanoTime();
        Rounds drawing = new Rounds(collector, options);
        RoundPool pool = new RoundPool(number -> simulate(drawing, number, false), rounds, shard, observer::goesOn);
        boolean timed = rounds == TIMED;
        long[] seeds = LongStream.rangeClosed(0, timed ? threads / THREADS_FOR_A_SEED : 0)
                .map(copy -> seed + ((shard.index() + copy * shard.count()) << Integer.SIZE))
                .toArray();
        SearchPool searches = new SearchPool(this, seeds, rounds / ROUNDS_FOR_A_BATCH / shard.count());
        if (timed) {
            takeTurns(threads, pool, searches);
        } else {
            // One after the other, so that which failure is told does not depend on the machine.
            Cores.repeat(threads, pool::playNext);
            Cores.repeat(threads, () -> pool.isWanted() && searches.searchNext());
        }
        double seconds = Deadline.secondsSince(start);
        RoundPool.Played fatal = pool.fatal();
        searches.failure().ifPresent(program -> observer.found(program.origin(), program.failure()));
        HuntResult.Found found = searches.failure().map(searches::explain).orElse(null);
        if (found == null && fatal != null && fatal.failure() != null) {
            observer.found("round " + fatal.number() + " of seed " + seed, fatal.failure());
            found = explain(shortest(drawing, fatal.number(), fatal.failure(), new Deadline(shrinking)));
        }
        String doubt = fatal == null
                ? doubt(pool.tally())
                : "in round " + fatal.number() + " no thread got on and no cycle ended, though no state came twice";
        return new HuntResult(this, pool.tally(), searches.tally(), seconds, found, found == null ? doubt : null);
    }

    private static void takeTurns(int threads, RoundPool rounds, SearchPool searches) {
        AtomicLong nanosAheadInRounds = new AtomicLong();
        Cores.repeat(threads, () -> {
            long start = System.nanoTime();
            boolean searched = nanosAheadInRounds.get() > 0 && rounds.isWanted() && searches.searchNext();
            boolean goesOn = searches.failure().isEmpty() && (searched || rounds.playNext());
            nanosAheadInRounds.addAndGet((searched ? -1 : 1) * (System.nanoTime() - start));
            return goesOn;
        });
    }

    private Simulation simulate(Rounds drawing, long number, boolean recorded) {
        return RandomRun.withRoom(drawing::draw, seed, number, recorded);
    }

    private static @Nullable String doubt(HuntResult.Tally tally) {
        if (tally.rounds() == 0) {
            return "no round ran";
        }
        if (2 * tally.endedEarly() > tally.rounds()) {
            return "most rounds ended early, as "
                    + (2 * tally.cut() > tally.endedEarly()
                            ? "they took too long"
                            : tally.full() > tally.refused()
                                    ? "an allocation found no room"
                                    : "an allocation was refused");
        }
        return null;
    }

    /** Some races fall out of step if any statement is left out. The same failure in a later round may shrink better. */
    private Shrunk shortest(Rounds drawing, long first, Failure failure, Deadline deadline) {
        Shrunk best = shrink(drawing, first, failure, deadline);
        int failures = 1;
        for (long number = first + 1; number <= first + ROUNDS_FOR_A_SHORTER_STORY && !deadline.hasPassed(); number++) {
            if (failures == MOST_FAILURES_SHRUNK || best.trace().statements() <= STATEMENTS_OF_A_SHORT_STORY) {
                break;
            }
            Failure again = simulate(drawing, number, false).failure();
            if (again != null && again.label().equals(failure.label())) {
                failures++;
                Shrunk other = shrink(drawing, number, again, deadline);
                best = other.trace().statements() < best.trace().statements() ? other : best;
            }
        }
        return best;
    }

    private Shrunk shrink(Rounds drawing, long number, Failure failure, Deadline deadline) {
        Trace whole = simulate(drawing, number, true).recording().trace();
        return new Shrunk(number, whole.statements(), Shrinker.shrink(whole, failure.label(), deadline), failure);
    }

    private HuntResult.Found explain(Shrunk shrunk) {
        long number = shrunk.number();
        Simulation run = TraceRun.of(shrunk.trace(), true).simulation;
        Trace told = run.recording().trace();
        Round round = told.round();
        String source = told.source("Round " + number + " of hunt --seed " + seed + ", shrunk.");
        Check check = new Check(
                new Programs.Given(ScenarioParser.parse("hunt", source), round.geometry()),
                collector,
                fault,
                round.options(),
                round.memory(),
                null);
        List<Move> schedule = run.recording().moves();
        Story story = check.tell(schedule, run.failure() != null ? run.failure() : shrunk.failure());
        String origin = "Round " + number + " of seed " + seed + ", shrunk from " + shrunk.statementsBefore()
                + " statements to " + told.statements() + ", as " + check.id() + " with "
                + round.geometry().describe() + ".";
        return new HuntResult.Found(number, origin, new Counterexample(check, story.invariant(), schedule), story);
    }
}
