package io.tricolour.explorer.internal.execution;

import io.tricolour.core.Invariant;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.Block;
import io.tricolour.explorer.internal.scenario.Scenario;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The outcomes that a scenario with weak references may have. There is no collector: the threads' accesses are
 * interleaved in every way, and each {@code get} may first clear whatever the rules allow. Clearing no earlier than that
 * loses no outcome, since nobody can reach what has been given up.
 *
 * <p>Beyond sequential consistency each thread has a store buffer. That also covers ARM, as a program's stores are
 * releases and its loads acquires.
 */
public final class WeakModel {
    /** What a {@code get} may clear. The laxer ones tell which rule an impossible outcome breaks. */
    enum Clearing {
        BY_THE_RULES,
        ONE_AT_A_TIME,
        ANYTHING
    }

    private final Scenario scenario;
    private final ModelHeap heap;
    private final Set<ModelState> seen = new HashSet<>();
    private final Deque<ModelState> waiting = new ArrayDeque<>();
    private final Set<Map<String, Long>> outcomes = new HashSet<>();

    private WeakModel(Scenario scenario, MemoryModel memory, Clearing clearing) {
        this.scenario = scenario;
        this.heap = new ModelHeap(scenario, memory != MemoryModel.SC, clearing);
    }

    /** All that the first two rules permit, each keyed {@code block.local}. */
    public static Set<Map<String, Long>> outcomes(Scenario scenario, MemoryModel memory) {
        return new WeakModel(scenario, memory, Clearing.BY_THE_RULES).search();
    }

    /** Why an outcome that is not among the {@link #outcomes} is wrong. */
    public static Failure objection(Scenario scenario, MemoryModel memory, Map<String, Long> outcome) {
        String subject = "the outcome " + OutcomeText.describe(outcome);
        if (new WeakModel(scenario, memory, Clearing.ONE_AT_A_TIME).search().contains(outcome)) {
            return Failure.of(
                    Invariant.CLEARED_AT_ONCE, subject + " needs an object to be seen again after it was found gone");
        }
        if (new WeakModel(scenario, memory, Clearing.ANYTHING).search().contains(outcome)) {
            return Failure.of(
                    Invariant.NO_EARLY_CLEARING,
                    subject + " needs a weak reference to be cleared while its target is strongly reachable");
        }
        return Failure.of(Invariant.FORBIDDEN_OUTCOME, subject + " cannot happen, whatever is cleared");
    }

    private Set<Map<String, Long>> search() {
        reach(heap.initialState());
        while (!waiting.isEmpty()) {
            expand(waiting.pop());
        }
        return outcomes;
    }

    private void expand(ModelState state) {
        List<Block> blocks = scenario.blocks();
        int last = blocks.size() - 1;
        boolean allDone = true;
        for (int block = 0; block <= last; block++) {
            if (state.isDone(block)) {
                continue;
            }
            // Setup and finally run alone.
            if (block == last ? allDone : block == 0 || state.isDone(0)) {
                heap.successors(state, block).forEach(this::reach);
            }
            allDone = false;
        }
        if (allDone) {
            Map<String, Long> outcome = new TreeMap<>();
            for (int block = 0; block <= last; block++) {
                for (int number = 0; number < state.numbers[block].length; number++) {
                    outcome.put(blocks.get(block).key(number), state.numbers[block][number]);
                }
            }
            outcomes.add(outcome);
        }
    }

    private void reach(ModelState state) {
        if (seen.add(state)) {
            waiting.push(state);
        }
    }
}
