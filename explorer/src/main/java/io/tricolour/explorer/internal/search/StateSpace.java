package io.tricolour.explorer.internal.search;

import io.tricolour.explorer.internal.automaton.Automaton;
import io.tricolour.explorer.internal.automaton.NodeMerger;
import io.tricolour.explorer.internal.automaton.Positions;
import io.tricolour.explorer.internal.automaton.Sights;
import io.tricolour.explorer.internal.execution.Checks;
import io.tricolour.explorer.internal.execution.Evidence;
import io.tricolour.explorer.internal.execution.Instance;
import io.tricolour.explorer.internal.execution.OutcomeText;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.Footprint;
import io.tricolour.explorer.internal.program.AnyOperation;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.reduction.Lateness;
import io.tricolour.explorer.internal.reduction.MacroSteps;
import io.tricolour.explorer.internal.reduction.Races;
import io.tricolour.explorer.internal.storage.ControlCodes;
import io.tricolour.explorer.internal.storage.Memories;
import io.tricolour.explorer.internal.storage.Numbering;
import io.tricolour.explorer.internal.storage.Pair;
import io.tricolour.explorer.internal.storage.Seal;
import io.tricolour.explorer.internal.storage.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The states of a subject and the steps between them. A state is the number of a memory and a <em>control state</em>: a
 * {@link Pair} of the number of the other actors' positions and the last worker's position, which under arm is numbered together
 * with the late store. It holds what has been learnt, and an {@link Expander} walks in it.
 */
final class StateSpace {
    final Seal seal = new Seal();
    final int mutators;
    final Automaton[] automata;
    final Positions positions;
    final Vectors otherControls;
    final Numbering workerAndLate = new Numbering();
    final ControlCodes codes = new ControlCodes();
    final Races races;
    final MacroSteps macroSteps;
    final @Nullable Lateness lateness;
    final Set<Map<String, Long>> outcomes = new TreeSet<>(OutcomeText.ORDER);

    /** The one expander that may be used while the seal is open. */
    final Expander learner;

    @Nullable
    Sights sights;

    private final int lastTier;
    private final Function<Memories, Checks> checking;
    private final List<Expander> readers = new ArrayList<>();
    private final Map<Footprint, Footprint> distinctReads = new ConcurrentHashMap<>();
    private @Nullable Footprint[] verifierReads = new Footprint[64];
    private int tier;
    private boolean surveyed;

    StateSpace(Subject subject, Settings settings, @Nullable Set<Map<String, Long>> allowed) {
        mutators = subject.mutators();
        Instance instance = new Instance(subject);
        automata = new Automaton[subject.actors()];
        Arrays.setAll(automata, actor -> new Automaton(subject, instance, actor));
        Memories memories = new Memories(subject.initialMemory(), seal);
        positions = new Positions(subject.words());
        otherControls = new Vectors(subject.actors() - 1, seal, (actor, id) -> {});
        races = new Races(positions, subject.words(), seal);
        checking = loaded -> new Checks(subject, settings, loaded.words, allowed);
        Checks checks = checking.apply(memories);
        lateness = checks.wordsThatMayBeLate() == 0
                ? null
                : new Lateness(races, subject.actors(), checks.wordsThatMayBeLate());
        macroSteps = new MacroSteps(automata, memories, positions, races, checks, lateness);
        lastTier = subject.scenario() == null
                ? AnyOperation.lastTier(subject.spec().slots())
                : 0;
        learner = new Expander(this, memories, checks);
    }

    /** The expander for a thread of this number, while the seal is closed. Ask for it before. */
    Expander reader(int thread) {
        while (readers.size() <= thread) {
            Memories memories = new Memories(learner.memories);
            readers.add(new Expander(this, memories, checking.apply(memories)));
        }
        return readers.get(thread);
    }

    /** Does work during which nothing is learnt, so that threads can expand the states of different memories. */
    void sealed(Runnable work) {
        reserve(learner.memories.byKey().size());
        seal.setClosed(true);
        work.run();
        seal.setClosed(false);
    }

    /** What the verifier read of a memory that it has passed; otherwise null. */
    @Nullable
    Footprint verifierReads(int memory) {
        return memory < verifierReads.length ? verifierReads[memory] : null;
    }

    void noteVerified(int memory, Footprint reads) {
        Footprint known = distinctReads.get(reads);
        Footprint shared = known != null ? known : distinctReads.computeIfAbsent(reads, Function.identity());
        reserve(memory);
        verifierReads[memory] = shared;
    }

    private void reserve(int memory) {
        if (memory >= verifierReads.length) {
            verifierReads = Arrays.copyOf(verifierReads, memory + memory / 2);
        }
    }

    Set<Evidence> evidence() {
        Set<Evidence> seen = new HashSet<>(checks().evidence());
        readers.forEach(reader -> seen.addAll(reader.checks.evidence()));
        return seen;
    }

    void showBranchesTo(Sights watcher) {
        Arrays.stream(automata).forEach(watcher::survey);
    }

    Checks checks() {
        return learner.checks;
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
            learner.stepper.reset(false);
            WarmUpWalks.of(learner);
        }
        Arrays.stream(automata).forEach(automaton -> automaton.merger().startMerging());
        outcomes.clear();
        checks().forgetObstacles();
        tier = 0;
        macroSteps.setTiers(choice -> choice == 0);
        setTracing(false);
        learner.stepper.reset(lastTier > 0);
    }

    /** Prepares for a search whose steps carry their moves. */
    void beginShortestSearch() {
        reviewLookahead();
        races.markStale();
        setTracing(true);
        macroSteps.setTiers(choice -> choice <= tier);
        learner.stepper.reset(false);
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
}
