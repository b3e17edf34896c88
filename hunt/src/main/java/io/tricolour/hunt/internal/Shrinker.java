package io.tricolour.hunt.internal;

import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.Geometry;
import io.tricolour.support.internal.watch.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Makes a failing round short, by delta debugging. Statements go first, while the collector's spare steps still keep it
 * in time with the threads; then the machine is made smaller, and then the schedule. Its patience is counted in work, so
 * the result is the same on any machine that meets the deadline.
 */
final class Shrinker {
    private static final long PATIENCE = 300_000_000;
    private static final int WORK_OF_A_TRY = 5_000;
    private static final int WORK_OF_PARSING = 500;
    private static final int COST_OF_A_STATEMENT = 100;
    private static final int COST_OF_AN_INTERRUPTION = 2;

    private final String invariant;
    private final Deadline deadline;
    private Trace best;
    private long bestCost;
    private long patience = PATIENCE;

    private Shrinker(Trace failing, String invariant, Deadline deadline) {
        this.invariant = invariant;
        this.deadline = deadline;
        this.best = failing;
        this.bestCost = Long.MAX_VALUE;
    }

    static Trace shrink(Trace failing, String invariant, Deadline deadline) {
        Shrinker shrinker = new Shrinker(failing, invariant, deadline);
        shrinker.adopt(failing);
        shrinker.untilStuck(shrinker::shrinkProgram);
        shrinker.untilStuck(() -> {
            shrinker.shrinkSchedule();
            shrinker.shrinkProgram();
        });
        return shrinker.best;
    }

    private void untilStuck(Runnable pass) {
        long before;
        do {
            before = bestCost;
            pass.run();
        } while (bestCost < before && isPatient());
    }

    private boolean isPatient() {
        return patience > 0 && !deadline.hasPassed();
    }

    private void shrinkProgram() {
        shrinkHeap();
        for (int thread = best.round().threads() - 1; thread >= 0; thread--) {
            dropThread(thread);
        }
        // A failure that takes a long history needs the very number of its cycles, and little else.
        dropTurns(turn -> turn.kind() == Turn.Kind.STATEMENT && !turn.text().startsWith("collect"));
        dropTurns(turn -> turn.kind() == Turn.Kind.STATEMENT);
        dropChunks(Trace::setup, Trace::withSetup, line -> true);
        dropEarlyCycles();
        rewrite();
    }

    private void shrinkSchedule() {
        dropTurns(turn -> turn.kind() != Turn.Kind.STATEMENT);
        dropTurns(turn -> true);
        for (int index = 0; index < best.turns().size() && isPatient(); index++) {
            if (best.turns().get(index).depth() > 0) {
                List<Turn> turns = new ArrayList<>(best.turns());
                turns.set(index, turns.get(index).postponed());
                adopt(best.withTurns(turns));
            }
        }
        Round round = best.round();
        for (int cycles = 1; cycles < round.cycles(); cycles++) {
            if (adopt(best.on(round.withCounts(round.threads(), round.globals(), cycles)))) {
                break;
            }
        }
        for (int globals = 1; globals < round.globals(); globals++) {
            if (adopt(best.on(best.round()
                    .withCounts(round.threads(), globals, best.round().cycles())))) {
                break;
            }
        }
        for (String option : new TreeSet<>(round.options().keySet())) {
            Map<String, String> fewer = new TreeMap<>(best.round().options());
            fewer.remove(option);
            adopt(best.on(best.round().withOptions(fewer)));
        }
        adopt(best.on(best.round().under(MemoryModel.SC)));
    }

    private void shrinkHeap() {
        boolean smaller = true;
        while (smaller && best.round().geometry().heapWords() > 256) {
            Geometry geometry = best.round().geometry();
            smaller = adopt(best.on(best.round().with(geometry.withHeap(geometry.heapWords() / 2))));
        }
    }

    private void dropThread(int thread) {
        Round round = best.round();
        if (round.threads() > 1) {
            List<Turn> others = best.turns().stream()
                    .filter(turn -> turn.actor() != thread)
                    .map(turn -> turn.actor() > thread ? turn.by(turn.actor() - 1) : turn)
                    .toList();
            adopt(new Trace(
                    round.withCounts(round.threads() - 1, round.globals(), round.cycles()), best.setup(), others));
        }
    }

    /** The collector's steps can only be left out a whole cycle at a time, or two to keep the meaning of the mark. */
    private void dropEarlyCycles() {
        for (int first = 0; first < best.round().cycles() && isPatient(); first++) {
            for (int count = 2; count > 0; count--) {
                boolean dropped = true;
                while (dropped && isPatient()) {
                    dropped = dropCycles(first, count);
                }
            }
        }
    }

    private boolean dropCycles(int first, int count) {
        Round round = best.round();
        List<Integer> ends = TraceRun.of(best, false).cycleEnds;
        if (first + count > ends.size() || count >= round.cycles()) {
            return false;
        }
        int from = first == 0 ? 0 : ends.get(first - 1);
        int to = ends.get(first + count - 1);
        List<Turn> rest = IntStream.range(0, best.turns().size())
                .filter(index ->
                        index < from || index >= to || best.turns().get(index).actor() < round.threads())
                .mapToObj(best.turns()::get)
                .toList();
        return adopt(new Trace(
                round.withCounts(round.threads(), round.globals(), round.cycles() - count), best.setup(), rest));
    }

    /** Forgets the statements that can no longer run, as they read a local that nothing sets. */
    private void rewrite() {
        adopt(TraceRun.of(best, false).simulation.recording().trace());
    }

    private void dropTurns(Predicate<Turn> which) {
        dropChunks(Trace::turns, Trace::withTurns, which);
    }

    private <T> void dropChunks(
            Function<Trace, List<T>> part, BiFunction<Trace, List<T>, Trace> with, Predicate<T> which) {
        int chunk = 2
                * Integer.highestOneBit(
                        (int) part.apply(best).stream().filter(which).count());
        for (; chunk > 0; chunk /= 2) {
            for (int first = 0; isPatient(); ) {
                List<T> all = part.apply(best);
                List<T> rest = new ArrayList<>();
                int seen = 0;
                for (T item : all) {
                    int position = which.test(item) ? seen++ : -1;
                    if (position < first || position >= first + chunk) {
                        rest.add(item);
                    }
                }
                if (rest.size() == all.size()) {
                    break;
                }
                first += adopt(with.apply(best, rest)) ? 0 : chunk;
            }
        }
    }

    /** Keeps the candidate if it fails in the same way, and is no longer. */
    private boolean adopt(Trace candidate) {
        if (!isPatient() || !candidate.round().isAccepted()) {
            return false;
        }
        Simulation run = TraceRun.of(candidate, false).simulation;
        patience -= WORK_OF_A_TRY
                + WORK_OF_PARSING * candidate.statements()
                + run.effort().work();
        Failure failure = run.failure();
        if (failure == null || !failure.label().equals(invariant)) {
            return false;
        }
        long cost = cost(run.recording().trace());
        if (cost > bestCost) {
            return false;
        }
        best = candidate;
        bestCost = cost;
        return true;
    }

    private static long cost(Trace run) {
        long interruptions =
                run.turns().stream().filter(turn -> turn.depth() > 0).count();
        return COST_OF_A_STATEMENT * run.statements() + run.turns().size() + COST_OF_AN_INTERRUPTION * interruptions;
    }
}
