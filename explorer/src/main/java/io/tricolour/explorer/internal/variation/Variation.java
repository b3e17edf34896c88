package io.tricolour.explorer.internal.variation;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Promise;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.automaton.Sights;
import io.tricolour.explorer.internal.execution.Evidence;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.search.Explorer;
import io.tricolour.explorer.internal.search.Result;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Searches one program after another, each exhaustively. Two things guide it:
 *
 * <ol>
 *   <li>Before a search, dry runs tell which of many {@link Changes} has the most {@link Situations} not yet tried.
 *   <li>After it, a program in which the collector took a new branch or ran a new race ({@link Sights}) is searched under
 *       weak memory too, and is varied further.
 * </ol>
 *
 * <p>Nothing depends on the clock, so a seed gives the same programs on every machine.
 */
public final class Variation {
    /** The search is broad before it is deep, so one that is cut short shows little. Most need far fewer. */
    public static final long USUAL_CAP = 150_000;

    /** A {@link Transfer} is as small as its race can be, so it is worth finishing. */
    public static final long LARGEST_CAP = 3 * USUAL_CAP;

    private static final int ONE_IN_SO_MANY_IS_WEAK_ANYWAY = 8;
    private static final int STATES_UNDER_WEAK_MEMORY_FOR_EACH = 4;
    private static final int WORK_OF_A_PROGRAM = 2000;
    private static final int WORK_OF_A_NODE = 2;
    private static final int WORDS_THAT_DOUBLE_THE_WORK = 400;
    private static final long MOST_WORK_TO_SHRINK = 10_000_000;

    /**
     * What is searched.
     *
     * @param options the user's, which override a program's own
     * @param weakest the weakest memory model to use
     * @param only the one invariant to check, or null for all
     * @param cap the most states of one search
     */
    public record Target(
            CollectorType collector,
            Map<String, String> options,
            MemoryModel weakest,
            @Nullable Promise only,
            long cap) {}

    /**
     * How the programs fared.
     *
     * @param whole the programs whose searches ended
     * @param capped those of which a search stopped at the cap
     * @param unfit those that the collector refused, that filled its heap, or that some schedule makes invalid
     */
    public record Tally(long whole, long capped, long unfit, long states) {
        public static final Tally NONE = new Tally(0, 0, 0, 0);

        public long programs() {
            return whole + capped + unfit;
        }

        public String describe() {
            return String.format(
                    Locale.ROOT, "%,d programs searched whole, %,d cut short, %,d unfit", whole, capped, unfit);
        }

        public Tally plus(Tally other) {
            return new Tally(whole + other.whole, capped + other.capped, unfit + other.unfit, states + other.states);
        }
    }

    /** A program that fails. {@code origin} says which it is, and {@code shrinking} may take some seconds. */
    public record Found(String origin, Failure failure, Supplier<Shrunk> shrinking) {}

    /** What is left of it, and the strongest model under which that fails. */
    public record Shrunk(Scenario scenario, MemoryModel memory) {}

    private final Strand strand;
    private final Target target;
    private final long seed;
    private final Candidates candidates;
    private final Sights sights = new Sights();
    private final Set<Evidence> evidence = new HashSet<>();
    private final Queue<Draft> transfers = new ArrayDeque<>();
    private long cap;
    private Tally tally = Tally.NONE;
    private long work;

    public Variation(Strand strand, Target target, long seed) {
        this.strand = strand;
        this.target = target;
        this.seed = seed;
        this.candidates = new Candidates(
                strand, target.collector(), new Chance(seed, strand.label().hashCode()));
    }

    /** That of a bare {@code check}, whose races begin with every {@link Transfer}. A hunt does not repeat those. */
    public static Variation ofBatch(Strand strand, Target target, long seed) {
        Variation batch = new Variation(strand, target, seed);
        if (strand == Strand.RACES) {
            Transfer.all().stream()
                    .map(transfer -> Draft.of(transfer, target.collector()))
                    .filter(draft -> draft.threads() <= target.collector().maxMutators())
                    .forEach(batch.transfers::add);
        }
        return batch;
    }

    public Tally tally() {
        return tally;
    }

    /** What its searches have seen of the things that the invariants speak of. */
    public Set<Evidence> evidence() {
        return Set.copyOf(evidence);
    }

    /** So far, in units that each take about as long as one state of a small heap. */
    public long work() {
        return work;
    }

    /** Searches one more program. */
    public Optional<Found> next() {
        boolean isTransfer = !transfers.isEmpty();
        Draft draft = isTransfer ? candidates.adopt(transfers.remove()) : candidates.next();
        cap = isTransfer ? target.cap() : Math.min(target.cap(), USUAL_CAP);
        int seenBefore = sights.count();
        MemoryModel memory = MemoryModel.SC;
        Result result = search(draft, memory);
        boolean showsMore = sights.count() > seenBefore;
        // The variations of a race that is too large would be so too.
        if (showsMore && !(strand.isOfRaces() && result != null && result.states() >= USUAL_CAP)) {
            candidates.keep(draft);
        }
        // What a thread has just made is what another may see unmade.
        boolean deservesWeak = isTransfer
                ? draft.allocatesInAThread()
                : showsMore || tally.programs() % ONE_IN_SO_MANY_IS_WEAK_ANYWAY == 0;
        if (result != null
                && result.verdict() == Verdict.SAFE
                && target.weakest() != MemoryModel.SC
                && result.states() <= cap / STATES_UNDER_WEAK_MEMORY_FOR_EACH
                && deservesWeak) {
            memory = target.weakest();
            result = search(draft, memory);
        }
        boolean capped = result != null && result.verdict() == Verdict.INCONCLUSIVE && result.states() >= cap;
        boolean whole = result != null && result.verdict() != Verdict.INCONCLUSIVE;
        tally = tally.plus(new Tally(whole ? 1 : 0, capped ? 1 : 0, whole || capped ? 0 : 1, 0));
        return result != null && result.verdict() == Verdict.VIOLATED
                ? Optional.of(found(draft, memory, Objects.requireNonNull(result.failure())))
                : Optional.empty();
    }

    private Found found(Draft failing, MemoryModel memory, Failure failure) {
        String origin = "program " + tally.programs() + " of " + strand.label() + " with seed " + seed;
        return new Found(origin, failure, () -> shrink(failing, memory, failure, origin));
    }

    private Shrunk shrink(Draft failing, MemoryModel memory, Failure failure, String origin) {
        long mostWork = work + MOST_WORK_TO_SHRINK;
        Draft shrunk = Shrinking.of(
                failing,
                smaller ->
                        work < mostWork && !Thread.currentThread().isInterrupted() && fails(smaller, memory, failure));
        MemoryModel strongest =
                memory == MemoryModel.ARM && fails(shrunk, MemoryModel.TSO, failure) ? MemoryModel.TSO : memory;
        shrunk.comment = "Shrunk from " + origin + ".";
        return new Shrunk(shrunk.parse(strand.label()), strongest);
    }

    private boolean fails(Draft draft, MemoryModel memory, Failure known) {
        Result result = search(draft, memory);
        return result != null
                && result.verdict() == Verdict.VIOLATED
                && Objects.requireNonNull(result.failure()).label().equals(known.label());
    }

    /** Null if the program is invalid, or the collector refuses it. */
    private @Nullable Result search(Draft draft, MemoryModel memory) {
        work += WORK_OF_A_PROGRAM;
        try {
            Subject subject = Subject.of(target.collector(), target.options(), draft.parse(strand.label()));
            long nodesBefore = sights.nodes();
            Result result =
                    Explorer.checkWatched(subject, new Settings(memory, target.only(), cap, states -> {}), sights);
            long steps = result.states() + WORK_OF_A_NODE * (sights.nodes() - nodesBefore);
            work += steps + steps * subject.words() / WORDS_THAT_DOUBLE_THE_WORK;
            tally = tally.plus(new Tally(0, 0, 0, result.states()));
            evidence.addAll(result.evidence());
            return result;
        } catch (BadInputException unfit) {
            return null;
        }
    }
}
