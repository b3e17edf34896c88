package io.tricolour.stress.internal.explorer;

import java.util.ArrayList;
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
 * The states of a subject and the steps between them. A state is the number of a memory and a <em>placing</em>: a
 * {@link Pair} of the number of the mutators' positions and the worker's position. States of one memory are cheapest
 * to expand one after another, because they share each actor's steps.
 */
final class StateSpace {
    /** Receives successors. */
    interface Sink {
        void accept(int memory, long placing);
    }

    private final int worker;
    private final Automaton[] automata;
    private final Memories memories;
    private final Positions positions;
    private final Vectors mutatorPlacings;
    private final Races races;
    private final Checks checks;
    private final MacroSteps macroSteps;
    private final Set<Map<String, Long>> outcomes = new TreeSet<>(Outcomes.ORDER);
    private final Map<Footprint, Footprint> distinctReads = new HashMap<>();
    private @Nullable Footprint[] verifierReads = new Footprint[64];

    // The loaded state.
    private final Position[] at;
    private long placing;
    private long visit;

    StateSpace(Subject subject, Settings settings, @Nullable Set<Map<String, Long>> allowed) {
        worker = subject.actors() - 1;
        Cast cast = new Cast(subject);
        automata = new Automaton[subject.actors()];
        Arrays.setAll(automata, actor -> new Automaton(subject, cast, actor));
        memories = new Memories(subject.initialMemory());
        Positions numbered = new Positions(subject.words());
        Position[] loaded = new Position[subject.actors()];
        positions = numbered;
        at = loaded;
        mutatorPlacings = new Vectors(worker, (actor, id) -> loaded[actor] = numbered.get(id));
        races = new Races(positions, subject.words());
        checks = new Checks(subject, settings, memories.words, allowed);
        macroSteps = new MacroSteps(automata, memories, positions, races, checks);
    }

    Races races() {
        return races;
    }

    Checks checks() {
        return checks;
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

    void start(Sink sink) {
        sink.accept(memories.initial(), placingOf(Arrays.stream(automata).map(Automaton::start)));
    }

    void loadMemory(int memory) {
        memories.load(memory);
        visit++;
    }

    void loadPlacing(long next) {
        placing = next;
        mutatorPlacings.load(Pair.first(next));
        at[worker] = positions.get(Pair.second(next));
    }

    /** Checks the loaded state, and gives its successors to the sink. Returns what is wrong with it or a step from it. */
    @Nullable
    Failure expand(Sink sink) {
        boolean drained = true;
        boolean finished = true;
        for (Position position : at) {
            drained &= position.drained;
            finished &= position.isFinished();
        }
        Failure failure = drained ? verify() : null;
        if (failure != null) {
            return failure;
        }
        for (Position position : at) {
            Steps steps = stepsFrom(position);
            if (steps.failure() != null) {
                return steps.failure();
            }
            for (Position other : at) {
                if (other != position) {
                    races.meet(other, steps.footprint());
                }
            }
            for (long end : steps.ends()) {
                sink.accept(Pair.first(end), with(position.actor, Pair.second(end)));
            }
        }
        return finished ? endStage(sink) : null;
    }

    /** The moves from the loaded state to one of its successors. */
    List<Move> movesTo(int memory, long next) {
        List<List<Move>> found = new ArrayList<>();
        for (Position position : at) {
            macroSteps.trace(position, (moves, end, failure) -> {
                if (failure == null && Pair.first(end) == memory && with(position.actor, Pair.second(end)) == next) {
                    found.add(moves);
                }
            });
        }
        return found.isEmpty() ? List.of(new Move(0, Move.Action.NEXT_STAGE, 0)) : found.get(0);
    }

    /** The moves from the loaded state to a failure that {@link #expand} returned; none if the state itself is wrong. */
    List<Move> movesTo(Failure wanted) {
        List<List<Move>> found = new ArrayList<>();
        for (Position position : at) {
            macroSteps.trace(position, (moves, end, failure) -> {
                if (failure != null
                        && wanted.finding() == null
                        && failure.label().equals(wanted.label())) {
                    found.add(moves);
                }
            });
        }
        return found.isEmpty() ? List.of() : found.get(0);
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
        boolean finished = at[worker].isFinished();
        for (int actor = 0; actor < worker; actor++) {
            if (at[actor].node.status == Role.Status.RUNNING) {
                return false;
            }
            finished &= at[actor].isFinished();
        }
        return !finished && at[worker].node.failure == null;
    }

    /** Whether every mutator of the loaded state is between steps, and every buffer empty. */
    boolean isAtRest() {
        return Arrays.stream(at).allMatch(one -> one.drained && (one.actor == worker || one.node.rest != null));
    }

    boolean isStarved() {
        return Arrays.stream(at).anyMatch(position -> position.node.status == Role.Status.STARVED);
    }

    private Steps stepsFrom(Position position) {
        if (position.steps == null || position.stepsVisit != visit) {
            position.steps = macroSteps.from(position);
            position.stepsVisit = visit;
        }
        return position.steps;
    }

    private @Nullable Failure verify() {
        int memory = memories.current();
        if (memory >= verifierReads.length) {
            verifierReads = Arrays.copyOf(verifierReads, memory + memory / 2);
        }
        Footprint reads = verifierReads[memory];
        if (reads == null) {
            Failure failure = checks.ofMemory();
            if (failure != null && checks.filter(failure) != null) {
                return failure;
            }
            reads = distinctReads.computeIfAbsent(checks.takeReads(), Function.identity());
            verifierReads[memory] = failure == null ? reads : null;
        }
        for (Position position : at) {
            if (position.observedVisit != visit) {
                position.observedVisit = visit;
                races.meet(position, reads);
            }
        }
        return null;
    }

    private @Nullable Failure endStage(Sink sink) {
        Stage stage = at[worker].node.rest().stage();
        if (stage == Stage.TWO_CYCLES) {
            return checks.ofLeftovers();
        }
        if (stage == Stage.LAST_BLOCK) {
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
                memories.current(),
                placingOf(Arrays.stream(at).map(position -> automata[position.actor].nextStage(position.node))));
        return null;
    }

    private long with(int actor, int position) {
        return actor == worker
                ? Pair.of(Pair.first(placing), position)
                : Pair.of(mutatorPlacings.with(actor, position), Pair.second(placing));
    }

    private long placingOf(Stream<Node> roots) {
        List<Node> nodes = roots.toList();
        int[] ids = new int[nodes.size()];
        Arrays.setAll(ids, actor -> positions.of(actor, nodes.get(actor)).id);
        return Pair.of(mutatorPlacings.of(ids), ids[worker]);
    }
}
