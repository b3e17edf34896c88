package io.tricolour.explorer.internal.check;

import io.tricolour.core.Invariant;
import io.tricolour.core.Promise;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.liveness.LoopSearch;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.Family;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.search.Event;
import io.tricolour.explorer.internal.search.Explorer;
import io.tricolour.explorer.internal.search.Replay;
import io.tricolour.explorer.internal.search.Result;
import io.tricolour.explorer.internal.story.DecisiveRaces;
import io.tricolour.explorer.internal.story.Narrator;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.explorer.internal.story.Untangler;
import io.tricolour.support.internal.watch.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One search to run.
 *
 * @param collector with the fault in it already, if there is one
 * @param options the user's, which override the scenario's and the collector's
 * @param memory always {@code sc} for {@code cycle-ends}, whose search takes whole steps
 * @param only the one invariant to check, or null for all that the collector promises. The scenarios of the family
 *     {@code endless} are for {@code cycle-ends}, so there null becomes that
 */
public record Check(
        Programs programs,
        CollectorType collector,
        @Nullable String fault,
        Map<String, String> options,
        MemoryModel memory,
        @Nullable Promise only) {
    private static final long STATES_TO_SIMPLIFY = 500_000;
    private static final Duration LONGEST_TELLING = Duration.ofSeconds(20);
    private static final Duration NO_LIMIT = Duration.ofDays(365);

    public Check {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
        if (only == null
                && programs instanceof Programs.Given given
                && ScenarioFamilies.endless().contains(given.scenario())
                && programs.subject(collector, options).promises().contains(Invariant.CYCLE_ENDS)) {
            only = Invariant.CYCLE_ENDS;
        }
        if (only == Invariant.CYCLE_ENDS) {
            memory = MemoryModel.SC;
        }
    }

    /** Every invariant of a collector as it is, on one scenario. */
    public static Check of(Scenario scenario, CollectorType collector, MemoryModel memory) {
        return new Check(new Programs.Given(scenario), collector, null, Map.of(), memory, null);
    }

    /** The same check of another copy of its collector. */
    public Check on(CollectorType copy) {
        return new Check(programs, copy, fault, options, memory, only);
    }

    public Check under(MemoryModel model) {
        return new Check(programs, collector, fault, options, model, only);
    }

    /** Such as {@code baker,thread=false+no-read-barrier/hide-in-local/sc}. */
    public String id() {
        return idWith(programs.name());
    }

    /** The id with another name, such as a family's, in the scenario's place. */
    public String idWith(String name) {
        return variant() + "/" + name + "/" + memoryLabel() + (only == null ? "" : "/" + only.label());
    }

    /** The family of its scenario, if that is built in. */
    public Optional<Family> family() {
        return programs instanceof Programs.Given given ? ScenarioFamilies.of(given.scenario()) : Optional.empty();
    }

    /** A rank by which cheap checks can go first: each thread multiplies the states, arm too, and a batch is many searches. */
    public int costRank() {
        if (programs instanceof Programs.Varied batch) {
            return batch.strand().isOfRaces() ? 5 : 4;
        }
        int rank = programs instanceof Programs.Given given
                ? Math.min(3, given.scenario().threads().size())
                : 3;
        return memory == MemoryModel.ARM && rank > 1 ? 4 + rank : rank;
    }

    /** The collector, its options and its fault. */
    public String variant() {
        return variant(collector.name(), options, fault);
    }

    public static String variant(String collector, Map<String, String> options, @Nullable String fault) {
        StringBuilder variant = new StringBuilder(collector);
        options.forEach(
                (key, value) -> variant.append(',').append(key).append('=').append(value));
        return fault == null ? variant.toString() : variant + "+" + fault;
    }

    public String memoryLabel() {
        return memory.label();
    }

    /** False for a scenario with weak references under a collector without them. */
    public boolean isSupported() {
        return programs instanceof Programs.Given given
                ? given.scenario().isSupportedBy(collector, options)
                : !(programs instanceof Programs.Varied) || subject().isSupported();
    }

    /** Searches, and tells the story of the failure if there is one. {@code progress} hears the number of states. */
    public CheckResult run(long maxStates, LongConsumer progress) {
        if (programs instanceof Programs.Varied batch) {
            return VariedSearch.run(this, batch, maxStates, progress);
        }
        long start = System.nanoTime();
        Result result = Explorer.check(subject(), new Settings(memory, only, maxStates, progress));
        double seconds = Deadline.secondsSince(start);
        if (result.failure() == null) {
            return new CheckResult(this, result, seconds, null, null);
        }
        Check told = this;
        Result shortest = result;
        // A cycle that has no part in the failure would only lengthen its story.
        long patience = Math.min(maxStates, Math.max(STATES_TO_SIMPLIFY, 2 * result.states()));
        Deadline deadline = new Deadline(LONGEST_TELLING);
        for (Check simpler : withFewerCycles()) {
            if (deadline.hasPassed()) {
                break;
            }
            Result other = Explorer.check(simpler.subject(), new Settings(memory, only, patience, states -> {}));
            if (isShorter(other, result)) {
                told = simpler;
                shortest = other;
                break;
            }
        }
        Story story = told.tell(shortest.schedule(), Objects.requireNonNull(shortest.failure()));
        return new CheckResult(
                this, result, seconds, new Counterexample(told, story.invariant(), shortest.schedule()), story);
    }

    /** With no limit but the JVM's memory. */
    public CheckResult run() {
        return run(Long.MAX_VALUE, states -> {});
    }

    /** Follows a schedule on the collector as it is today, and tells of the failure if it still ends in one. */
    public Optional<Story> replay(List<Move> schedule) throws Replay.Mismatch {
        Replay replay = newReplay();
        Deadline none = new Deadline(NO_LIMIT);
        List<Event> events = follow(replay, schedule, none);
        Failure failure = startOfLoop(schedule).isPresent() ? LoopSearch.ENDLESS : replay.failure();
        return failure == null ? Optional.empty() : Optional.of(narrate(events, failure, none));
    }

    /**
     * Follows a schedule with each step executed exactly once, and takes no step beyond it. So the story is in the
     * schedule's own order, and ends in {@code otherwise} if no failure shows without further steps.
     */
    public Story replayOnce(List<Move> schedule, Failure otherwise) throws Replay.Mismatch {
        Replay replay = newReplay().once();
        try {
            Narrator narrator = new Narrator(subject(), replay);
            for (Move move : schedule) {
                narrator.follow(move);
            }
            return narrator.conclude(Objects.requireNonNullElse(replay.failureWithNoMoreSteps(), otherwise));
        } finally {
            replay.abandon();
        }
    }

    Subject subject() {
        Subject subject = programs.subject(collector, options);
        return only == Invariant.CYCLE_ENDS ? subject.withEndlessThreads() : subject;
    }

    private Replay newReplay() {
        Replay replay = new Replay(subject(), new Settings(memory, only, Long.MAX_VALUE, states -> {}));
        // Only a hunt's programs are written so that they can be read back.
        return programs instanceof Programs.Given given && given.geometry() != null ? replay.readingBack() : replay;
    }

    private List<Check> withFewerCycles() {
        if (!(programs instanceof Programs.Given given)) {
            return List.of();
        }
        return IntStream.range(1, given.scenario().cycles())
                .mapToObj(cycles -> new Programs.Given(given.scenario().withCycles(cycles), given.geometry()))
                .map(fewer -> new Check(fewer, collector, fault, options, memory, only))
                .toList();
    }

    private static boolean isShorter(Result candidate, Result result) {
        Failure its = candidate.failure();
        return its != null
                && its.label().equals(Objects.requireNonNull(result.failure()).label())
                && !candidate.schedule().isEmpty()
                && candidate.schedule().size() < result.schedule().size();
    }

    /** The story of a schedule that has just been found to end in this failure. */
    public Story tell(List<Move> schedule, Failure found) {
        return tell(schedule, found, new Deadline(LONGEST_TELLING));
    }

    Story tell(List<Move> schedule, Failure found, Deadline deadline) {
        Replay replay = newReplay();
        try {
            List<Event> events = follow(replay, schedule, deadline);
            if (events.size() < schedule.size()) {
                return untold(found);
            }
            // The schedule stops at the first sign of the failure, which may be before the state that the search met.
            return narrate(
                    events, events.isEmpty() ? found : Objects.requireNonNullElse(replay.failure(), found), deadline);
        } catch (Replay.Mismatch mismatch) {
            return narrate(List.of(), hiddenState(mismatch), deadline);
        }
    }

    private Story untold(Failure failure) {
        String message = failure.message() + "; its story takes too long to tell here, so --save it for 'replay'";
        return new Narrator(subject(), newReplay()).conclude(new Failure(failure.label(), message, null));
    }

    private Story narrate(List<Event> events, Failure failure, Deadline deadline) {
        Narrator narrator = new Narrator(subject(), newReplay());
        List<Move> moves = events.stream().map(Event::move).toList();
        OptionalInt loop = startOfLoop(moves);
        try {
            if (loop.isPresent()) {
                narrator.followWithLoop(moves, loop.getAsInt());
                return narrator.conclude(LoopSearch.ENDLESS);
            }
            List<Move> untangled = Untangler.untangle(events);
            narrator.show(DecisiveRaces.of(untangled, this::newReplay));
            for (Move move : untangled) {
                if (deadline.hasPassed()) {
                    return untold(failure);
                }
                narrator.follow(move);
            }
        } catch (Replay.Mismatch mismatch) {
            return narrator.conclude(hiddenState(mismatch));
        }
        return narrator.conclude(failure);
    }

    private OptionalInt startOfLoop(List<Move> schedule) {
        return only == Invariant.CYCLE_ENDS ? LoopSearch.startOfLoop(subject(), schedule) : OptionalInt.empty();
    }

    /** Only a collector that hides state can differ from itself. */
    private Failure hiddenState(Exception mismatch) {
        return new Failure(
                Failure.HIDDEN_STATE,
                collector.name() + " went another way when a schedule ran again: " + mismatch.getMessage(),
                null);
    }

    /** Only as far as the deadline allows. */
    private static List<Event> follow(Replay replay, List<Move> schedule, Deadline deadline) throws Replay.Mismatch {
        List<Event> events = new ArrayList<>();
        for (Move move : schedule) {
            if (deadline.hasPassed()) {
                break;
            }
            try {
                events.add(replay.apply(move));
            } catch (Replay.Mismatch mismatch) {
                throw new Replay.Mismatch(
                        "At move " + (events.size() + 1) + " of " + schedule.size() + ", " + mismatch.getMessage());
            }
        }
        return events;
    }
}
