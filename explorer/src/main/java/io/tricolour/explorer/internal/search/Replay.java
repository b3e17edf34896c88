package io.tricolour.explorer.internal.search;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Phrase;
import io.tricolour.explorer.internal.execution.Checks;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Halt;
import io.tricolour.explorer.internal.execution.Instance;
import io.tricolour.explorer.internal.execution.ReadBack;
import io.tricolour.explorer.internal.execution.Settings;
import io.tricolour.explorer.internal.memory.Access;
import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.memory.LateStore;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.Activity;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.RunStage;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a schedule again on the collector's code, a move at a time, with no reduction. */
public final class Replay {
    /** The schedule is not one that this collector and program can follow. */
    public static final class Mismatch extends Exception {
        private static final long serialVersionUID = 1;

        public Mismatch(String message) {
            super(message);
        }
    }

    private final Subject subject;
    private final Settings settings;
    private final long[] words;
    private final Machine machine;
    private final Checks checks;
    private final Instance instance;
    private final List<ReplayedThread> threads;
    private final Map<String, Long> numbers = new TreeMap<>();
    private final LateStore late = new LateStore();
    private @Nullable ReadBack readBack;
    private @Nullable Failure ofAccess;

    public Replay(Subject subject, Settings settings) {
        this.subject = subject;
        this.settings = settings;
        this.words = subject.initialMemory();
        this.machine = Machine.on(subject.spec(), new ArrayMemory(words));
        this.checks = new Checks(subject, settings, words, null);
        this.instance = new Instance(subject);
        List<ReplayedThread> all = new ArrayList<>();
        for (int actor = 0; actor < subject.actors(); actor++) {
            all.add(new ReplayedThread(instance, actor));
        }
        this.threads = all;
    }

    /** Makes it compare what each statement reads with what it would read with no collector. */
    public Replay readingBack() {
        readBack = new ReadBack(words, machine.layout());
        return this;
    }

    /** Makes it execute each step exactly once, on a thread of its own. End it with {@link #abandon}. */
    public Replay once() {
        threads.forEach(replayed -> replayed.executeOnce(new Instance(subject)));
        return this;
    }

    /** Ends the threads of the steps that are unfinished. */
    public void abandon() {
        threads.forEach(ReplayedThread::abandonStep);
    }

    /** What an actor noted after the access of its last move, or as its step began. */
    public List<Phrase> notes(int actor) {
        return threads.get(actor).notes();
    }

    /** The collector on the memory as it is now, without the stores that are still in buffers. Only for looking. */
    public Machine machine() {
        return machine;
    }

    /** The number locals after each thread's last whole step, keyed {@code block.local}. */
    public Map<String, Long> numbers() {
        if (stage() != RunStage.TWO_CYCLES) {
            threads.forEach(replayed -> numbers.putAll(replayed.thread().numbers()));
        }
        return new TreeMap<>(numbers);
    }

    /** Makes one move. */
    public Event apply(Move move) throws Mismatch {
        require(move.actor() >= 0 && move.actor() < threads.size(), "there is no thread number " + move.actor());
        ReplayedThread replayed = threads.get(move.actor());
        Event event = switch (move.action()) {
            case NEXT_STAGE -> nextStage(move);
            case BEGIN -> begin(move, replayed);
            case FLUSH -> flush(move, replayed);
            case READ, WRITE, FENCE, BUFFER, LATE, STALE, SLIP -> access(move, replayed);
        };
        if (readBack != null && move.action() == Move.Type.LATE) {
            readBack.delayed(move.actor(), move.operand());
        }
        if (readBack != null
                && ofAccess == null
                && event.endsStep()
                && replayed.thread() instanceof MutatorThread thread) {
            ofAccess = readBack.afterStep(move.actor(), thread);
        }
        return event;
    }

    /** What is wrong now, if anything. It may take a search to tell, so ask at the end. */
    public @Nullable Failure failure() {
        Failure failure = failureWithNoMoreSteps();
        if (failure != null) {
            return failure;
        }
        if (isStageOver()) {
            return stage() == RunStage.TWO_CYCLES
                    ? checks.ofEnd(threads.stream().map(ReplayedThread::state).toList())
                    : null;
        }
        return FairRun.failure(instance, threads, words, later -> new Checks(subject, settings, later, null));
    }

    /** As much of that as shows with no further step of the collector. */
    public @Nullable Failure failureWithNoMoreSteps() {
        Failure failure = evidentFailure();
        for (int word = 0;
                readBack != null && failure == null && word < subject.spec().heapWords();
                word++) {
            failure = checks.ofGlance(word);
        }
        if (failure != null) {
            return failure;
        }
        Scenario scenario = subject.scenario();
        if (scenario != null && isStageOver() && stage() == RunStage.LAST_BLOCK) {
            Result reference = Explorer.withoutCollector(scenario, settings);
            Set<Map<String, Long>> allowed =
                    reference.verdict() == Verdict.SAFE ? Set.copyOf(reference.outcomes()) : null;
            return new Checks(subject, settings, words, allowed).ofOutcome(numbers());
        }
        return isStageOver() && stage() == RunStage.TWO_CYCLES
                ? checks.ofGarbage()
                : thrownFailures().findFirst().orElse(null);
    }

    /** The schedule up to the first move after which the failure is there to see. */
    static ShortestSchedule.Found trim(Subject subject, Settings settings, ShortestSchedule.Found found) {
        List<Move> schedule = found.schedule();
        Replay replay = new Replay(subject, settings);
        try {
            for (int made = 0; made < schedule.size(); made++) {
                Failure failure = replay.evidentFailure();
                if (failure != null) {
                    return new ShortestSchedule.Found(failure, schedule.subList(0, made));
                }
                replay.apply(schedule.get(made));
            }
        } catch (Mismatch mismatch) {
            throw Halt.hiddenState(subject, "a schedule went another way when it ran again: " + mismatch.getMessage());
        }
        return found;
    }

    private @Nullable Failure evidentFailure() {
        Failure thrown = thrownFailures().filter(checks::counts).findFirst().orElse(null);
        if (ofAccess != null || thrown != null) {
            return ofAccess != null ? ofAccess : thrown;
        }
        return threads.stream().allMatch(replayed -> replayed.buffer.isEmpty()) ? checks.ofMemory() : null;
    }

    private Stream<Failure> thrownFailures() {
        return threads.stream().flatMap(replayed -> Stream.ofNullable(replayed.failure()));
    }

    private Event nextStage(Move move) throws Mismatch {
        require(isStageOver() && stage() != RunStage.TWO_CYCLES, "the next stage cannot begin here");
        numbers();
        late.end();
        threads.forEach(ReplayedThread::nextStage);
        return new Event(move, null, null, true);
    }

    private Event begin(Move move, ReplayedThread replayed) throws Mismatch {
        if (!replayed.isBetweenSteps()) {
            throw new Mismatch(describeNext(replayed) + ", where the schedule has it begin a new step");
        }
        require(
                move.operand() >= 0 && move.operand() < replayed.thread().choices(),
                "a thread has no such step to take");
        Activity activity = replayed.thread().activity(move.operand());
        if (readBack != null && replayed.thread() instanceof MutatorThread thread) {
            readBack.beforeStep(move.actor(), thread, move.operand());
        }
        replayed.begin(move.operand(), words);
        return new Event(move, activity, null, replayed.isBetweenSteps());
    }

    private Event flush(Move move, ReplayedThread replayed) throws Mismatch {
        ReplayedThread.Pending oldest = replayed.buffer.poll();
        if (oldest == null || oldest.store().address() != move.operand()) {
            throw new Mismatch("no store to word " + move.operand() + " is next in the thread's buffer");
        }
        long before = words[move.operand()];
        write(move.operand(), oldest.store().operand());
        Access access = new Access(
                oldest.store().mode(),
                oldest.store().method(),
                move.operand(),
                before,
                words[move.operand()],
                oldest.source());
        return new Event(move, oldest.activity(), access, false);
    }

    private Event access(Move move, ReplayedThread replayed) throws Mismatch {
        Instruction next = replayed.next();
        if (next == null || next.address() != move.operand() || !mayBe(move, next, replayed)) {
            throw new Mismatch(describeNext(replayed) + ", where the schedule has a " + describe(move.action())
                    + " of word " + move.operand());
        }
        Activity activity = replayed.activity();
        long before = move.action().isReordered() ? late.old() : replayed.view(words, next.address());
        Access access = new Access(
                next.modeOn(before), next.method(), next.address(), before, next.after(before), replayed.source());
        if (move.action() == Move.Type.BUFFER) {
            replayed.buffer.add(new ReplayedThread.Pending(next, activity, access.source()));
        } else if (move.action() == Move.Type.WRITE || move.action() == Move.Type.LATE) {
            write(next.address(), access.after());
        }
        switch (move.action()) {
            case LATE -> late.begin(move.actor(), next.mode(), next.address(), before);
            case SLIP -> late.slipUnder(access.after());
            case STALE -> {}
            default -> late.note(move.actor(), access.mode(), next.address());
        }
        replayed.proceed(next.result(before), words);
        return new Event(move, activity, next.mode() == AccessMode.FENCE ? null : access, replayed.isBetweenSteps());
    }

    private boolean mayBe(Move move, Instruction next, ReplayedThread replayed) {
        return switch (move.action()) {
            case BUFFER -> next.kind() == Instruction.Opcode.STORE && replayed.buffer.size() < checks.bufferCapacity();
            case LATE -> next.modeOn(words[next.address()]).writes() && next.address() < checks.wordsThatMayBeLate();
            case STALE -> late.mayBeStale(move.actor(), next);
            case SLIP -> late.maySlipUnder(move.actor(), next);
            default -> move.action() == next.action() && (move.action() == Move.Type.READ || replayed.buffer.isEmpty());
        };
    }

    private void write(int address, long value) {
        ofAccess = ofAccess != null ? ofAccess : checks.ofWrite(address, words[address], value);
        words[address] = value;
    }

    private RunStage stage() {
        return threads.get(0).thread().stage();
    }

    private boolean isStageOver() {
        return threads.stream().allMatch(ReplayedThread::isFinished);
    }

    private static String describe(Move.Type action) {
        return switch (action) {
            case LATE -> "late store";
            case STALE -> "stale load";
            case SLIP -> "slipped store";
            default -> action.name().toLowerCase(Locale.ROOT);
        };
    }

    private static String describeNext(ReplayedThread replayed) {
        if (replayed.isBetweenSteps()) {
            return "a thread has finished its step";
        }
        String thread = replayed.activity().thread();
        return replayed.next() == null
                ? thread + " has thrown an exception"
                : thread + " goes on to " + replayed.next() + " at " + replayed.source();
    }

    private static void require(boolean condition, String otherwise) throws Mismatch {
        if (!condition) {
            throw new Mismatch(otherwise);
        }
    }
}
