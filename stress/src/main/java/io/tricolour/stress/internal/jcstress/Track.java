package io.tricolour.stress.internal.jcstress;

import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the samples of one run of a test share. jcstress constructs states without arguments, so they look it up. */
public class Track {
    private static final Map<Class<?>, Track> BY_TEST = new ConcurrentHashMap<>();

    private final LongAdder meetings = new LongAdder();
    private final AtomicReference<@Nullable Problem> firstProblem = new AtomicReference<>();

    static Track current(Class<?> test, Supplier<Track> otherwise) {
        Track track = BY_TEST.get(test);
        return track != null ? track : BY_TEST.computeIfAbsent(test, unused -> otherwise.get());
    }

    final void use(Class<?> test) {
        BY_TEST.put(test, this);
    }

    /** For the arbiter, once a sample. */
    public final void count(Meeting meeting) {
        if (meeting.tookPlace()) {
            meetings.increment();
        }
    }

    /** How many samples had both actors running at once. */
    final long meetings() {
        return meetings.sum();
    }

    /** An outcome is only a word, so the first story is kept here. A violation takes the place of a mere breakdown. */
    final void note(Problem problem) {
        firstProblem.updateAndGet(
                first -> first == null || (first.invariant() == null && problem.invariant() != null) ? problem : first);
    }

    final @Nullable Problem firstProblem() {
        return firstProblem.get();
    }

    /** Whether there is anything to sample. */
    boolean isUsable() {
        return true;
    }

    /** Adds whatever was learnt in laying the track. */
    Findings conclude(Findings findings) {
        return findings;
    }
}
