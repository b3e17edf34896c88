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
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Rounds of seeded simulation of one collector, until one fails. A round depends on nothing but the seed and its number.
 *
 * @param collector with the fault in it already, if there is one
 * @param options the user's, which no round varies
 */
public record Hunt(CollectorType collector, @Nullable String fault, Map<String, String> options, long seed) {
    private static final double NANOS_PER_SECOND = 1e9;
    private static final Duration LONGEST_ROUND = Duration.ofSeconds(20);
    private static final int STATEMENTS_OF_A_SHORT_STORY = 20;
    private static final int ROUNDS_FOR_A_SHORTER_STORY = 1000;
    private static final int MOST_FAILURES_SHRUNK = 4;

    private record Shrunk(long number, long statementsBefore, Trace trace, Failure failure) {}

    public Hunt {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
    }

    /** Such as {@code baker,thread=false+no-read-barrier/hunt}. */
    public String id() {
        return Check.variant(collector, options, fault) + "/hunt";
    }

    /** Refuses options that the collector takes on no heap. */
    public void requireValid() {
        new Rounds(collector, options).draw(new Chance(seed, 0));
    }

    /** The shard's part of the first {@code rounds} rounds, for as long as {@code goesOn} says so. */
    public HuntResult run(long rounds, Shard shard, Predicate<HuntResult.Tally> goesOn) {
        Watchdog watchdog = new Watchdog(LONGEST_ROUND);
        AtomicReference<HuntResult.Tally> soFar = new AtomicReference<>(HuntResult.Tally.NONE);
        long start = System.nanoTime();
        return watchdog.run(
                () -> run(rounds, shard, watchdog, tally -> {
                    soFar.set(tally);
                    return goesOn.test(tally) && !Thread.currentThread().isInterrupted();
                }),
                reason -> new HuntResult(this, Objects.requireNonNull(soFar.get()), secondsSince(start), null, reason));
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / NANOS_PER_SECOND;
    }

    private HuntResult run(long rounds, Shard shard, Watchdog watchdog, Predicate<HuntResult.Tally> goesOn) {
        long start = System.nanoTime();
        Rounds drawing = new Rounds(collector, options);
        HuntResult.Tally tally = HuntResult.Tally.NONE;
        String doubt = null;
        for (long number = shard.index(); number <= rounds && goesOn.test(tally); number += shard.count()) {
            watchdog.watch(number);
            Simulation round = simulate(drawing, number, false);
            watchdog.watch(0);
            tally = tally.plus(round);
            Failure failure = round.failure();
            if (failure != null) {
                return new HuntResult(
                        this, tally, secondsSince(start), explain(shortest(drawing, number, failure)), null);
            }
            if (round.ending() == Simulation.Ending.ENDLESS) {
                doubt = "in round " + number + " no thread got on and no cycle ended, though no state came twice";
                break;
            }
        }
        return new HuntResult(this, tally, secondsSince(start), null, doubt != null ? doubt : doubt(tally));
    }

    private Simulation simulate(Rounds drawing, long number, boolean recorded) {
        Chance chance = new Chance(seed, number);
        return new RandomRun(drawing.draw(chance), chance, recorded).run();
    }

    private static @Nullable String doubt(HuntResult.Tally tally) {
        if (tally.rounds() == 0) {
            return "no round ran";
        }
        if (2 * (tally.full() + tally.refused()) > tally.rounds()) {
            return "most rounds ended early, as an allocation "
                    + (tally.full() > tally.refused() ? "found no room" : "was refused");
        }
        return null;
    }

    /** Some races fall out of step if any statement is left out. The same failure in a later round may shrink better. */
    private Shrunk shortest(Rounds drawing, long first, Failure failure) {
        Shrunk best = shrink(drawing, first, failure);
        int failures = 1;
        for (long number = first + 1; number <= first + ROUNDS_FOR_A_SHORTER_STORY; number++) {
            if (failures == MOST_FAILURES_SHRUNK || best.trace().statements() <= STATEMENTS_OF_A_SHORT_STORY) {
                break;
            }
            Failure again = simulate(drawing, number, false).failure();
            if (again != null && again.label().equals(failure.label())) {
                failures++;
                Shrunk other = shrink(drawing, number, again);
                best = other.trace().statements() < best.trace().statements() ? other : best;
            }
        }
        return best;
    }

    private Shrunk shrink(Rounds drawing, long number, Failure failure) {
        Trace whole = simulate(drawing, number, true).recording().trace();
        return new Shrunk(number, whole.statements(), Shrinker.shrink(whole, failure.label()), failure);
    }

    private HuntResult.Found explain(Shrunk shrunk) {
        long number = shrunk.number();
        TraceRun run = TraceRun.withMoves(shrunk.trace());
        Trace told = run.recording().trace();
        Round round = told.round();
        String source = told.source("Round " + number + " of hunt --seed " + seed + ", shrunk.");
        Check check = new Check(
                new Programs.Given(ScenarioParser.parse("hunt", "hunt.gc", source), round.geometry()),
                collector,
                fault,
                round.options(),
                round.memory(),
                null);
        List<Move> schedule = run.recording().moves();
        Story story = check.tell(schedule, run.failure() != null ? run.failure() : shrunk.failure());
        String shrinking = "shrunk from " + shrunk.statementsBefore() + " statements to " + told.statements() + ", as "
                + check.id() + " with " + round.geometry().describe();
        return new HuntResult.Found(number, shrinking, new Counterexample(check, story.invariant(), schedule), story);
    }
}
