package io.tricolour.explorer.internal.search;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.explorer.internal.automaton.Automaton;
import io.tricolour.explorer.internal.automaton.Node;
import io.tricolour.explorer.internal.automaton.Position;
import io.tricolour.explorer.internal.automaton.Positions;
import io.tricolour.explorer.internal.automaton.Steps;
import io.tricolour.explorer.internal.execution.Checks;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.Footprint;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.RunStage;
import io.tricolour.explorer.internal.reduction.LateStores;
import io.tricolour.explorer.internal.reduction.Lateness;
import io.tricolour.explorer.internal.reduction.Races;
import io.tricolour.explorer.internal.reduction.StepCache;
import io.tricolour.explorer.internal.storage.Memories;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Pair;
import io.tricolour.explorer.internal.storage.Vectors;
import io.tricolour.explorer.internal.storage.Writes;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads one state of a {@link StateSpace} at a time, and finds its successors. States of one memory are cheapest to expand
 * one after another, because they share each actor's steps. Each thread has an expander of its own.
 */
final class Expander {
    /** Receives successors. */
    interface Sink {
        /** The writes apply to the loaded memory. The moves are there only in a search for a schedule. */
        void accept(Writes writes, long control, List<Move> moves);
    }

    private static final List<Move> NEXT_STAGE = List.of(new Move(0, Move.Type.NEXT_STAGE, 0));

    final Memories memories;
    final Checks checks;
    final StepCache stepper;

    private final StateSpace space;
    private final int last;
    private final Positions positions;
    private final Races races;
    private final Vectors otherControls;
    private final @Nullable Lateness lateness;

    // The loaded state.
    private final Position[] at;
    private final Steps[] steps;
    // The late store that each actor's steps were worked out with.
    private final int[] stores;
    private long control;
    private int late;
    private List<Move> movesToFailure = List.of();

    /** The checks are of these memories' words. */
    Expander(StateSpace space, Memories memories, Checks checks) {
        this.space = space;
        this.memories = memories;
        this.checks = checks;
        positions = space.positions;
        races = space.races;
        stepper = new StepCache(space.macroSteps, memories, positions, races);
        lateness = space.lateness == null ? null : new Lateness(space.lateness);
        at = new Position[space.automata.length];
        last = at.length - 1;
        steps = new Steps[at.length];
        stores = new int[at.length];
        otherControls = new Vectors(space.otherControls, (actor, id) -> at[actor] = positions.get(id));
    }

    void start(Sink sink) {
        movesToFailure = List.of();
        loadMemory(memories.initial());
        sink.accept(Writes.NONE, controlOf(Arrays.stream(space.automata).map(Automaton::start)), List.of());
    }

    void loadMemory(int memory) {
        memories.load(memory);
        stepper.beginVisit();
    }

    void loadControl(long next) {
        control = next;
        otherControls.load(Pair.first(next));
        long rest = lateness == null
                ? Pair.of(Pair.second(next), Lateness.NONE)
                : space.workerAndLate.key(Pair.second(next));
        at[last] = positions.get(Pair.first(rest));
        late = Pair.second(rest);
    }

    boolean hasLateStore(long other) {
        return lateness != null && Pair.second(space.workerAndLate.key(Pair.second(other))) != Lateness.NONE;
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
        Footprint observed = drained ? space.verifierReads(memories.current()) : null;
        if (drained && observed == null) {
            Failure failure = verifySlowPath();
            if (failure != null) {
                return failure;
            }
            observed = space.verifierReads(memories.current());
        }
        for (int actor = 0; observed != null && actor < at.length; actor++) {
            stepper.observe(at[actor], observed);
        }
        do {
            findSteps();
        } while (shortenPrefix(observed));
        if (space.sights != null) {
            space.sights.meet(at);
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
            offer(actor, own, sink);
        }
        return finished ? endStageSlowPath(sink) : null;
    }

    private void offer(int actor, Steps own, Sink sink) {
        boolean tracing = space.macroSteps.isTracing();
        for (int way = 0; way < own.ends.length; way++) {
            int next =
                    lateness == null ? Lateness.NONE : lateness.after(own.ways[way], stores[actor] != LateStores.NONE);
            if (next != Lateness.POINTLESS) {
                sink.accept(
                        own.writes[way], with(actor, own.ends[way], next), tracing ? own.ways[way].moves() : List.of());
            }
        }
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

    /** Tells the control states whose steps have to be taken again. Any thread may ask it. */
    LongPredicate staleControls() {
        boolean[] byOthers = new boolean
                [last == 1 ? positions.size() : otherControls.wholes().size()];
        for (int others = 0; others < byOthers.length; others++) {
            otherControls.load(others);
            for (int actor = 0; actor < last; actor++) {
                byOthers[others] |= at[actor].stale;
            }
        }
        boolean[] byRest = new boolean[lateness == null ? positions.size() : space.workerAndLate.size()];
        for (int rest = 0; rest < byRest.length; rest++) {
            byRest[rest] = positions.get(lateness == null ? rest : Pair.first(space.workerAndLate.key(rest))).stale;
        }
        return other -> byOthers[Pair.first(other)] || byRest[Pair.second(other)];
    }

    /** Whether, in the loaded state, the stage has not ended and no mutator can get on by itself. */
    boolean isStalled() {
        boolean finished = true;
        for (int actor = 0; actor < at.length; actor++) {
            if (actor < space.mutators ? at[actor].status == Status.RUNNING : at[actor].node.failure != null) {
                return false;
            }
            finished &= at[actor].isFinished();
        }
        return !finished && late == Lateness.NONE;
    }

    /** Whether every mutator of the loaded state is between steps, and every buffer empty. */
    boolean isAtRest() {
        return Arrays.stream(at).allMatch(one -> one.drained && (one.actor >= space.mutators || one.node.rest != null));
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
        return Arrays.stream(at).anyMatch(position -> position.status == Status.STARVED);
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

    private @Nullable Failure verifySlowPath() {
        Failure failure = checks.ofMemory();
        if (failure == null) {
            space.noteVerified(memories.current(), checks.takeReads());
        }
        return failure;
    }

    private @Nullable Failure endStageSlowPath(Sink sink) {
        space.seal.requireOpen();
        RunStage stage = at[last].node.rest().stage();
        if (stage == RunStage.TWO_CYCLES) {
            return checks.ofLeftovers(localStates());
        }
        if (stage == RunStage.LAST_BLOCK) {
            Map<String, Long> outcome = new TreeMap<>();
            for (Position position : at) {
                outcome.putAll(space.automata[position.actor].numbers(position.node));
            }
            space.outcomes.add(Collections.unmodifiableMap(outcome));
            Failure failure = checks.ofOutcome(outcome);
            if (failure != null) {
                return failure;
            }
        }
        sink.accept(
                Writes.NONE,
                controlOf(Arrays.stream(at).map(position -> space.automata[position.actor].nextStage(position.node))),
                NEXT_STAGE);
        return null;
    }

    private long with(int actor, int position, int nextLate) {
        if (actor == last) {
            return Pair.of(Pair.first(control), rest(position, nextLate));
        }
        int others = otherControls.with(actor, position);
        if (others == Numbering.NONE) {
            space.seal.requireOpen();
        }
        return Pair.of(others, nextLate == late ? Pair.second(control) : rest(at[last].id, nextLate));
    }

    private int rest(int workersPosition, int nextLate) {
        return lateness == null
                ? workersPosition
                : space.seal.number(space.workerAndLate, Pair.of(workersPosition, nextLate));
    }

    private long controlOf(Stream<Node> roots) {
        List<Node> nodes = roots.toList();
        int[] ids = new int[nodes.size()];
        Arrays.setAll(ids, actor -> positions.of(actor, nodes.get(actor)).id);
        return Pair.of(otherControls.of(Arrays.copyOf(ids, last)), rest(ids[last], Lateness.NONE));
    }
}
