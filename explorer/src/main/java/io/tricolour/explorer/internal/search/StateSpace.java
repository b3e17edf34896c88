package io.tricolour.explorer.internal.search;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.explorer.internal.automaton.Automaton;
import io.tricolour.explorer.internal.automaton.Node;
import io.tricolour.explorer.internal.automaton.NodeMerger;
import io.tricolour.explorer.internal.automaton.Position;
import io.tricolour.explorer.internal.automaton.Positions;
import io.tricolour.explorer.internal.automaton.Sights;
import io.tricolour.explorer.internal.automaton.Steps;
import io.tricolour.explorer.internal.execution.Checks;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Instance;
import io.tricolour.explorer.internal.execution.OutcomeText;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.Footprint;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.AnyOperation;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.program.RunStage;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.reduction.LateStores;
import io.tricolour.explorer.internal.reduction.Lateness;
import io.tricolour.explorer.internal.reduction.MacroSteps;
import io.tricolour.explorer.internal.reduction.Races;
import io.tricolour.explorer.internal.reduction.StepCache;
import io.tricolour.explorer.internal.storage.Memories;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Pair;
import io.tricolour.explorer.internal.storage.Vectors;
import io.tricolour.explorer.internal.storage.Writes;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The states of a subject and the steps between them. A state is the number of a memory and a <em>control state</em>: a
 * {@link Pair} of the number of the other actors' positions and the last worker's position, which under arm is numbered together
 * with the late store. States of one memory are cheapest
 * to expand one after another, because they share each actor's steps.
 */
final class StateSpace {
    /** Receives successors. */
    interface Sink {
        /** The writes apply to the loaded memory. The moves are there only in a search for a schedule. */
        void accept(Writes writes, long control, List<Move> moves);
    }

    private static final List<Move> NEXT_STAGE = List.of(new Move(0, Move.Type.NEXT_STAGE, 0));

    private final int mutators;
    private final int last;
    private final int lastTier;
    private final Automaton[] automata;
    private final Memories memories;
    private final Positions positions;
    private final Vectors otherControls;
    private final Races races;
    private final Checks checks;
    private final MacroSteps macroSteps;
    private final StepCache stepper;
    private final @Nullable Lateness lateness;
    private final Numbering workerAndLate = new Numbering();
    private final Set<Map<String, Long>> outcomes = new TreeSet<>(OutcomeText.ORDER);
    private final Map<Footprint, Footprint> distinctReads = new HashMap<>();
    private @Nullable Footprint[] verifierReads = new Footprint[64];

    private int tier;
    private boolean surveyed;
    private @Nullable Sights sights;

    // The loaded state.
    private final Position[] at;
    private final Steps[] steps;
    // The late store that each actor's steps were worked out with.
    private final int[] stores;
    private long control;
    private int late;
    private List<Move> movesToFailure = List.of();

    StateSpace(Subject subject, Settings settings, @Nullable Set<Map<String, Long>> allowed) {
        mutators = subject.mutators();
        last = subject.actors() - 1;
        Instance instance = new Instance(subject);
        automata = new Automaton[subject.actors()];
        Arrays.setAll(automata, actor -> new Automaton(subject, instance, actor));
        memories = new Memories(subject.initialMemory());
        Positions numbered = new Positions(subject.words());
        Position[] loaded = new Position[subject.actors()];
        positions = numbered;
        at = loaded;
        steps = new Steps[at.length];
        stores = new int[at.length];
        otherControls = new Vectors(last, (actor, id) -> loaded[actor] = numbered.get(id));
        races = new Races(positions, subject.words());
        checks = new Checks(subject, settings, memories.words, allowed);
        lateness = checks.wordsThatMayBeLate() == 0
                ? null
                : new Lateness(races, subject.actors(), checks.wordsThatMayBeLate());
        macroSteps = new MacroSteps(automata, memories, positions, races, checks, lateness);
        stepper = new StepCache(macroSteps, memories, positions, races);
        lastTier = subject.scenario() == null
                ? AnyOperation.lastTier(subject.spec().slots())
                : 0;
    }

    /** Shows the races of the states that are expanded from now on. */
    void showRacesTo(Sights watcher) {
        sights = watcher;
    }

    void showBranchesTo(Sights watcher) {
        Arrays.stream(automata).forEach(watcher::survey);
    }

    Checks checks() {
        return checks;
    }

    Memories memories() {
        return memories;
    }

    List<Map<String, Long>> outcomes() {
        return List.copyOf(outcomes);
    }

    boolean cycleRan() {
        return Arrays.stream(automata).anyMatch(Automaton::cycleRan);
    }

    boolean bufferFilled() {
        return macroSteps.bufferFilled();
    }

    /** Whether all that {@link NodeMerger} has merged so far is still the same. */
    boolean areMergesConfirmed() {
        return Arrays.stream(automata).allMatch(automaton -> automaton.merger().areConfirmed());
    }

    /** Prepares for a new search, which merges nodes. What is known of the code and its races stays. */
    void startAgain() {
        if (!surveyed) {
            surveyed = true;
            macroSteps.setTiers(choice -> true);
            stepper.reset(false);
            WarmUpWalks.of(this);
        }
        Arrays.stream(automata).forEach(automaton -> automaton.merger().startMerging());
        outcomes.clear();
        checks.forgetObstacles();
        tier = 0;
        macroSteps.setTiers(choice -> choice == 0);
        setTracing(false);
        stepper.reset(lastTier > 0);
    }

    /** Prepares for a search whose steps carry their moves. */
    void beginShortestSearch() {
        reviewLookahead();
        races.markStale();
        movesToFailure = List.of();
        setTracing(true);
        macroSteps.setTiers(choice -> choice <= tier);
        stepper.reset(false);
    }

    private void setTracing(boolean on) {
        macroSteps.setTracing(on);
        if (lateness != null) {
            lateness.lookahead.setCautious(on);
        }
    }

    private void reviewLookahead() {
        if (lateness != null) {
            lateness.lookahead.review();
        }
    }

    /** The {@linkplain ProgramThread#tier tier} that the search has come to. */
    int tier() {
        return tier;
    }

    boolean isAtLastTier() {
        return tier == lastTier;
    }

    /**
     * Goes on to the next tier, and makes the states that have choices stale. Only the last tier includes all others:
     * each set of choices makes pools of its own, and those of a subset would be searched for nothing.
     */
    void widen() {
        tier++;
        macroSteps.setTiers(choice -> (choice & ~tier) == 0);
        positions.markStale(position -> position.node.rest != null
                && position.node.rest.tiers().stream().anyMatch(choice -> choice > 0));
    }

    /** Whether some step that was taken is not atomic after all, or left out a late store that can show. */
    boolean hasSuspects() {
        reviewLookahead();
        return races.hasSuspects();
    }

    /** Makes the states with such steps stale. */
    void markSuspects() {
        races.markStale();
    }

    void start(Sink sink) {
        loadMemory(memories.initial());
        sink.accept(Writes.NONE, controlOf(Arrays.stream(automata).map(Automaton::start)), List.of());
    }

    void loadMemory(int memory) {
        memories.load(memory);
        stepper.beginVisit();
    }

    void loadControl(long next) {
        control = next;
        otherControls.load(Pair.first(next));
        long rest = lateness == null ? Pair.of(Pair.second(next), Lateness.NONE) : workerAndLate.key(Pair.second(next));
        at[last] = positions.get(Pair.first(rest));
        late = Pair.second(rest);
    }

    boolean hasLateStore(long other) {
        return lateness != null && Pair.second(workerAndLate.key(Pair.second(other))) != Lateness.NONE;
    }

    /** Checks the loaded state, and gives its successors to the sink. Returns what is wrong with it or a step from it. */
    @Nullable
    Failure expand(Sink sink) {
        boolean drained = true;
        boolean finished = late == Lateness.NONE;
        for (Position position : at) {
            drained &= position.drained;
            finished &= position.isFinished();
        }
        Failure failure = drained ? verify() : null;
        if (failure != null) {
            return failure;
        }
        Footprint observed = drained ? verifierReads[memories.current()] : null;
        do {
            findSteps();
        } while (shortenPrefix(observed));
        if (sights != null) {
            sights.meet(at);
        }
        if (lateness != null) {
            lateness.load(late, at, steps);
        }
        for (int actor = 0; actor < at.length; actor++) {
            Steps own = steps[actor];
            if (own.wreck != null) {
                movesToFailure = own.wreck.moves();
                return own.wreck.failure();
            }
            for (int other = 0; other < at.length; other++) {
                if (other != actor) {
                    races.meet(at[other], own.footprint);
                }
            }
            for (Steps.Way way : own.ways) {
                int next = lateness == null ? Lateness.NONE : lateness.after(way, stores[actor] != LateStores.NONE);
                if (next != Lateness.POINTLESS) {
                    sink.accept(way.writes(), with(way.to(), next), way.moves());
                }
            }
        }
        return finished ? endStage(sink) : null;
    }

    /** Most steps are the same with a late store as without, and are worked out only once. */
    private void findSteps() {
        for (int actor = 0; actor < at.length; actor++) {
            steps[actor] = stepper.from(at[actor], LateStores.NONE);
            stores[actor] = lateness == null ? LateStores.NONE : lateness.storeAltering(late, actor, steps[actor]);
            if (stores[actor] != LateStores.NONE) {
                steps[actor] = stepper.from(at[actor], stores[actor]);
            }
        }
    }

    /** The moves from the loaded state to the failure that {@link #expand} returned; none if the state itself is wrong. */
    List<Move> movesToFailure() {
        return movesToFailure;
    }

    /** Whether the loaded state's steps have to be taken again. */
    boolean isStale() {
        for (Position position : at) {
            if (position.stale) {
                return true;
            }
        }
        return false;
    }

    /** Whether, in the loaded state, the stage has not ended and no mutator can get on by itself. */
    boolean isStalled() {
        boolean finished = true;
        for (int actor = 0; actor < at.length; actor++) {
            if (actor < mutators ? at[actor].node.status == Status.RUNNING : at[actor].node.failure != null) {
                return false;
            }
            finished &= at[actor].isFinished();
        }
        return !finished && late == Lateness.NONE;
    }

    /** Whether every mutator of the loaded state is between steps, and every buffer empty. */
    boolean isAtRest() {
        return Arrays.stream(at).allMatch(one -> one.drained && (one.actor >= mutators || one.node.rest != null));
    }

    /** What the collector is to blame for in the loaded state, if a mutator finds no room and nobody is in a step. */
    @Nullable
    Failure blameForStarvation() {
        boolean betweenSteps = Arrays.stream(at).allMatch(one -> one.drained && one.node.rest != null);
        return betweenSteps && isStarved() ? checks.ofStarvation(localStates()) : null;
    }

    private List<LocalState> localStates() {
        return Arrays.stream(at)
                .map(position -> position.node.rest().localState())
                .toList();
    }

    boolean isStarved() {
        return Arrays.stream(at).anyMatch(position -> position.node.status == Status.STARVED);
    }

    /** If some actor's prefix conflicts with what another does in the loaded state, learns that and returns true. */
    private boolean shortenPrefix(@Nullable Footprint verifier) {
        for (int actor = 0; actor < at.length; actor++) {
            Footprint guard = steps[actor].prefixGuard;
            for (int other = 0; other < at.length; other++) {
                Footprint rival = other == actor ? verifier : steps[other].footprint;
                if (rival != null && guard.overlaps(rival)) {
                    stepper.shorten(at[actor], stores[actor], rival);
                    return true;
                }
            }
        }
        return false;
    }

    private @Nullable Failure verify() {
        int memory = memories.current();
        if (memory >= verifierReads.length) {
            verifierReads = Arrays.copyOf(verifierReads, memory + memory / 2);
        }
        Footprint reads = verifierReads[memory];
        if (reads == null) {
            Failure failure = checks.ofMemory();
            if (failure != null) {
                return failure;
            }
            reads = distinctReads.computeIfAbsent(checks.takeReads(), Function.identity());
            verifierReads[memory] = reads;
        }
        for (Position position : at) {
            if (position.observedVisit != stepper.visit()) {
                position.observedVisit = stepper.visit();
                races.meet(position, reads);
            }
        }
        return null;
    }

    private @Nullable Failure endStage(Sink sink) {
        RunStage stage = at[last].node.rest().stage();
        if (stage == RunStage.TWO_CYCLES) {
            return checks.ofLeftovers(localStates());
        }
        if (stage == RunStage.LAST_BLOCK) {
            Map<String, Long> outcome = new TreeMap<>();
            for (Position position : at) {
                outcome.putAll(automata[position.actor].numbers(position.node));
            }
            outcomes.add(Collections.unmodifiableMap(outcome));
            Failure failure = checks.ofOutcome(outcome);
            if (failure != null) {
                return failure;
            }
        }
        sink.accept(
                Writes.NONE,
                controlOf(Arrays.stream(at).map(position -> automata[position.actor].nextStage(position.node))),
                NEXT_STAGE);
        return null;
    }

    private long with(Position moved, int nextLate) {
        return moved.actor == last
                ? Pair.of(Pair.first(control), rest(moved.id, nextLate))
                : Pair.of(
                        otherControls.with(moved.actor, moved.id),
                        nextLate == late ? Pair.second(control) : rest(at[last].id, nextLate));
    }

    private int rest(int workersPosition, int nextLate) {
        return lateness == null ? workersPosition : workerAndLate.number(Pair.of(workersPosition, nextLate));
    }

    private long controlOf(Stream<Node> roots) {
        List<Node> nodes = roots.toList();
        int[] ids = new int[nodes.size()];
        Arrays.setAll(ids, actor -> positions.of(actor, nodes.get(actor)).id);
        return Pair.of(otherControls.of(Arrays.copyOf(ids, last)), rest(ids[last], Lateness.NONE));
    }
}
