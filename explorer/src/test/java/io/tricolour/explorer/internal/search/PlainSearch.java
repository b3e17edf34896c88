package io.tricolour.explorer.internal.search;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.core.internal.driver.Status;
import io.tricolour.explorer.internal.execution.Checks;
import io.tricolour.explorer.internal.execution.Execution;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Instance;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.memory.LateStore;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.program.RunStage;
import io.tricolour.explorer.internal.program.Subject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The search with no reduction, to hold the real one against: a state before every access, every store through the
 * buffer under tso, every store late or not under arm, and whole states in a hash set. It goes on past failures.
 */
final class PlainSearch {
    private record Strand(LocalState state, int choice, List<Long> results, List<Instruction> buffer) {}

    private record State(List<Long> memory, List<Strand> strands, LateStore late) {
        State(List<Long> memory, List<Strand> strands) {
            this(memory, strands, new LateStore());
        }

        State with(Consumer<LateStore> change) {
            LateStore next = late.copy();
            change.accept(next);
            boolean isSeenByAll = IntStream.range(0, strands.size()).allMatch(next::isSeenBy);
            return isSeenByAll ? new State(memory, strands) : new State(memory, strands, next);
        }
    }

    private static final int BETWEEN_STEPS = -1;

    final Set<Map<String, Long>> outcomes = new HashSet<>();
    final Set<String> failures = new TreeSet<>();

    private final Instance instance;
    private final long[] words;
    private final Checks checks;
    private final Map<List<?>, Execution> runs = new HashMap<>();
    private final Set<List<Long>> verified = new HashSet<>();
    private final Set<State> seen = new HashSet<>();
    private final Deque<State> pending = new ArrayDeque<>();

    PlainSearch(Subject subject, Settings settings) {
        instance = new Instance(subject);
        words = subject.initialMemory();
        checks = new Checks(subject, settings, words, null);
        reach(new State(
                Arrays.stream(words).boxed().toList(),
                IntStream.range(0, subject.actors())
                        .mapToObj(actor -> resting(instance.thread(actor)))
                        .toList()));
        while (!pending.isEmpty()) {
            expand(pending.pop());
        }
    }

    int states() {
        return seen.size();
    }

    private void expand(State state) {
        boolean drained = state.strands.stream().allMatch(strand -> strand.buffer.isEmpty());
        if (drained && verified.add(state.memory)) {
            load(state);
            note(checks.ofMemory());
        }
        boolean finished = drained;
        for (int actor = 0; actor < state.strands.size(); actor++) {
            Strand strand = state.strands.get(actor);
            if (!strand.buffer.isEmpty()) {
                List<Instruction> rest = strand.buffer.subList(1, strand.buffer.size());
                Strand flushed = new Strand(strand.state, strand.choice, strand.results, rest);
                move(state, actor, flushed, strand.buffer.get(0));
            }
            if (strand.choice != BETWEEN_STEPS) {
                finished = false;
                access(state, actor, strand);
                continue;
            }
            ProgramThread thread = instance.thread(actor, strand.state);
            finished &= thread.status() == Status.FINISHED;
            for (int choice = thread.choices() - 1; choice >= 0; choice--) {
                move(state, actor, new Strand(strand.state, choice, List.of(), strand.buffer), null);
            }
        }
        if (finished) {
            endStage(state);
        }
    }

    private void access(State state, int actor, Strand strand) {
        Execution run = run(actor, strand);
        if (run.failure() != null) {
            note(run.failure());
            return;
        }
        Instruction next = run.instructions().get(strand.results.size());
        boolean buffered = checks.bufferCapacity() > 0 && next.kind() == Instruction.Opcode.STORE;
        if (buffered ? strand.buffer.size() == checks.bufferCapacity() : next.drains() && !strand.buffer.isEmpty()) {
            return;
        }
        long word = state.memory.get(next.address());
        for (Instruction store : strand.buffer) {
            word = store.address() == next.address() ? store.operand() : word;
        }
        List<Instruction> buffer = buffered ? append(strand.buffer, next) : strand.buffer;
        Strand after = new Strand(strand.state, strand.choice, append(strand.results, next.result(word)), buffer);
        int address = next.address();
        long before = word;
        move(state.with(late -> late.note(actor, next.modeOn(before), address)), actor, after, buffered ? null : next);
        LateStore late = state.late;
        if (next.modeOn(before).writes() && address < checks.wordsThatMayBeLate()) {
            move(state.with(chosen -> chosen.begin(actor, next.mode(), address, before)), actor, after, next);
        }
        if (late.mayBeStale(actor, next)) {
            List<Long> results = append(strand.results, next.result(late.old()));
            move(state, actor, new Strand(strand.state, strand.choice, results, buffer), null);
        }
        if (late.maySlipUnder(actor, next)) {
            move(state.with(under -> under.slipUnder(next.operand())), actor, after, null);
        }
    }

    private void move(State state, int actor, Strand strand, @Nullable Instruction onMemory) {
        List<Long> memory = state.memory;
        if (onMemory != null) {
            long before = memory.get(onMemory.address());
            note(checks.ofWrite(onMemory.address(), before, onMemory.after(before)));
            memory = new ArrayList<>(memory);
            memory.set(onMemory.address(), onMemory.after(before));
        }
        LocalState end =
                strand.choice == BETWEEN_STEPS ? null : run(actor, strand).end();
        List<Strand> strands = new ArrayList<>(state.strands);
        strands.set(actor, end == null ? strand : new Strand(end, BETWEEN_STEPS, List.of(), strand.buffer));
        reach(new State(memory, strands, state.late));
    }

    private void endStage(State state) {
        RunStage stage = instance.thread(0, state.strands.get(0).state).stage();
        if (stage == RunStage.TWO_CYCLES) {
            load(state);
            note(checks.ofLeftovers(state.strands.stream().map(Strand::state).toList()));
            return;
        }
        Map<String, Long> outcome = new TreeMap<>();
        List<Strand> next = new ArrayList<>();
        for (int actor = 0; actor < state.strands.size(); actor++) {
            ProgramThread thread = instance.thread(actor, state.strands.get(actor).state);
            outcome.putAll(thread.numbers());
            thread.nextStage();
            next.add(resting(thread));
        }
        if (stage == RunStage.LAST_BLOCK) {
            outcomes.add(outcome);
            note(checks.ofOutcome(outcome));
        }
        reach(new State(state.memory, next));
    }

    private Execution run(int actor, Strand strand) {
        return runs.computeIfAbsent(List.of(actor, strand.state, strand.choice, strand.results), unseen -> {
            long[] given = strand.results.stream().mapToLong(Long::longValue).toArray();
            return instance.step(actor, strand.state, strand.choice, new Execution(given, null));
        });
    }

    private void load(State state) {
        Arrays.setAll(words, state.memory::get);
    }

    private void reach(State state) {
        if (seen.add(state)) {
            pending.push(state);
        }
    }

    private void note(@Nullable Failure failure) {
        if (failure != null) {
            failures.add(failure.label());
        }
    }

    private static Strand resting(ProgramThread thread) {
        return new Strand(LocalState.of(thread), BETWEEN_STEPS, List.of(), List.of());
    }

    private static <T> List<T> append(List<T> list, T last) {
        List<T> longer = new ArrayList<>(list);
        longer.add(last);
        return longer;
    }
}
