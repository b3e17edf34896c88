package io.tricolour.hunt.internal;

import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.support.internal.results.Shard;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Hands a hunt's rounds to any number of threads. They are counted in the order of their numbers, up to the first that
 * fails, so the result is that of a single thread.
 */
final class RoundPool {
    /** What is kept of a round. */
    record Played(
            long number,
            HuntResult.Tally tally,
            Ending ending,
            @Nullable Failure failure) {
        boolean endsTheHunt() {
            return ending == Ending.FAILED || ending == Ending.ENDLESS;
        }
    }

    private final LongFunction<Simulation> simulate;
    private final int stride;
    private final Predicate<HuntResult.Tally> goesOn;
    private final Map<Long, Played> uncounted = new HashMap<>();
    private long lastToPlay;
    private long nextToPlay;
    private long nextToCount;
    private HuntResult.Tally tally = HuntResult.Tally.NONE;
    private @Nullable Played last;

    /** {@code goesOn} is asked before each round, by one thread at a time. */
    RoundPool(LongFunction<Simulation> simulate, long rounds, Shard shard, Predicate<HuntResult.Tally> goesOn) {
        this.simulate = simulate;
        this.stride = shard.count();
        this.goesOn = goesOn;
        this.lastToPlay = rounds;
        this.nextToPlay = shard.index();
        this.nextToCount = shard.index();
    }

    /** Plays one round on the calling thread, or says that none is left. */
    boolean playNext() {
        long number;
        synchronized (this) {
            if (nextToPlay > lastToPlay || !goesOn.test(tally)) {
                return false;
            }
            number = nextToPlay;
            nextToPlay += stride;
        }
        Simulation round = simulate.apply(number);
        count(new Played(number, HuntResult.Tally.of(round), round.ending(), round.failure()));
        return true;
    }

    private synchronized void count(Played round) {
        lastToPlay = round.endsTheHunt() ? Math.min(lastToPlay, round.number()) : lastToPlay;
        uncounted.put(round.number(), round);
        for (; nextToCount <= lastToPlay && uncounted.containsKey(nextToCount); nextToCount += stride) {
            last = Objects.requireNonNull(uncounted.remove(nextToCount));
            tally = tally.plus(last.tally());
        }
    }

    /** Whether no round has ended the hunt, and its observer would have it go on. */
    synchronized boolean isWanted() {
        return fatal() == null && goesOn.test(tally);
    }

    synchronized HuntResult.Tally tally() {
        return tally;
    }

    /** The round that has ended the hunt, if one has. */
    synchronized @Nullable Played fatal() {
        return last != null && last.endsTheHunt() ? last : null;
    }
}
