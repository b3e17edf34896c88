package io.tricolour.stress.internal.explorer;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.stress.internal.explorer.Move.Action;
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

        Mismatch(String message) {
            super(message);
        }
    }

    private final Subject subject;
    private final Settings settings;
    private final long[] words;
    private final Machine machine;
    private final Checks checks;
    private final Cast cast;
    private final List<Player> players;
    private final Map<String, Long> numbers = new TreeMap<>();
    private @Nullable Failure ofWrite;

    public Replay(Subject subject, Settings settings) {
        this.subject = subject;
        this.settings = settings;
        this.words = subject.initialMemory();
        this.machine = Machine.on(subject.spec(), new ArrayMemory(words));
        this.checks = new Checks(subject, settings, words, null);
        this.cast = new Cast(subject);
        List<Player> all = new ArrayList<>();
        for (int actor = 0; actor < subject.actors(); actor++) {
            all.add(new Player(cast, actor));
        }
        this.players = all;
    }

    /** The collector on the memory as it is now, without the stores that are still in buffers. Only for looking. */
    public Machine machine() {
        return machine;
    }

    /** The number locals after each thread's last whole step, keyed {@code block.local}. */
    public Map<String, Long> numbers() {
        if (stage() != Stage.TWO_CYCLES) {
            players.forEach(player -> numbers.putAll(player.role().numbers()));
        }
        return new TreeMap<>(numbers);
    }

    /** Makes one move. */
    public Event apply(Move move) throws Mismatch {
        require(move.actor() >= 0 && move.actor() < players.size(), "there is no thread number " + move.actor());
        Player player = players.get(move.actor());
        return switch (move.action()) {
            case NEXT_STAGE -> nextStage(move);
            case BEGIN -> begin(move, player);
            case FLUSH -> flush(move, player);
            case READ, WRITE, FENCE, BUFFER -> access(move, player);
        };
    }

    /** What is wrong now, if anything. It may take a search to tell, so ask at the end. */
    public @Nullable Failure failure() {
        Failure failure = evidentFailure();
        if (failure != null) {
            return failure;
        }
        Program program = subject.program();
        if (program != null && isStageOver() && stage() == Stage.LAST_BLOCK) {
            Result reference = Explorer.withoutCollector(program, settings);
            Set<Map<String, Long>> allowed =
                    reference.verdict() == Verdict.SAFE ? Set.copyOf(reference.outcomes()) : null;
            return new Checks(subject, settings, words, allowed).ofOutcome(numbers());
        }
        if (isStageOver()) {
            return stage() == Stage.TWO_CYCLES ? checks.ofLeftovers() : null;
        }
        Failure thrown = thrownFailures().findFirst().orElse(null);
        return thrown != null ? thrown : FairRun.failure(cast, players, words);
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
        if (ofWrite != null || thrown != null) {
            return ofWrite != null ? ofWrite : thrown;
        }
        return players.stream().allMatch(player -> player.buffer.isEmpty()) ? checks.ofMemory() : null;
    }

    private Stream<Failure> thrownFailures() {
        return players.stream().flatMap(player -> Stream.ofNullable(player.failure()));
    }

    private Event nextStage(Move move) throws Mismatch {
        require(isStageOver() && stage() != Stage.TWO_CYCLES, "the next stage cannot begin here");
        numbers();
        players.forEach(Player::nextStage);
        return new Event(move, null, null, true);
    }

    private Event begin(Move move, Player player) throws Mismatch {
        if (!player.isBetweenSteps()) {
            throw new Mismatch(describeNext(player) + ", where the schedule has it begin a new step");
        }
        require(move.operand() >= 0 && move.operand() < player.role().choices(), "a thread has no such step to take");
        Activity activity = player.role().activity(move.operand());
        player.begin(move.operand());
        return new Event(move, activity, null, player.isBetweenSteps());
    }

    private Event flush(Move move, Player player) throws Mismatch {
        Player.Pending oldest = player.buffer.poll();
        if (oldest == null || oldest.store().address() != move.operand()) {
            throw new Mismatch("no store to word " + move.operand() + " is next in the thread's buffer");
        }
        long before = words[move.operand()];
        write(move.operand(), oldest.store().operand());
        Access access =
                new Access(oldest.store().method(), move.operand(), before, words[move.operand()], oldest.source());
        return new Event(move, oldest.activity(), access, false);
    }

    private Event access(Move move, Player player) throws Mismatch {
        Instruction next = player.next();
        if (next == null || next.address() != move.operand() || !mayBe(move.action(), next, player)) {
            throw new Mismatch(describeNext(player) + ", where the schedule has a "
                    + move.action().name().toLowerCase(Locale.ROOT) + " of word " + move.operand());
        }
        Activity activity = player.activity();
        long before = player.view(words)[next.address()];
        Access access = new Access(next.method(), next.address(), before, next.after(before), player.source());
        if (move.action() == Action.BUFFER) {
            player.buffer.add(new Player.Pending(next, activity, access.source()));
        } else if (move.action() == Action.WRITE) {
            write(next.address(), access.after());
        }
        player.proceed(next.result(before));
        return new Event(move, activity, move.action() == Action.FENCE ? null : access, player.isBetweenSteps());
    }

    private boolean mayBe(Action action, Instruction next, Player player) {
        return action == Action.BUFFER
                ? next.kind() == Instruction.Kind.STORE && player.buffer.size() < checks.bufferCapacity()
                : action == next.action() && (action == Action.READ || player.buffer.isEmpty());
    }

    private void write(int address, long value) {
        ofWrite = ofWrite != null ? ofWrite : checks.ofWrite(address, words[address], value);
        words[address] = value;
    }

    private Stage stage() {
        return players.get(0).role().stage();
    }

    private boolean isStageOver() {
        return players.stream().allMatch(Player::isFinished);
    }

    private static String describeNext(Player player) {
        if (player.isBetweenSteps()) {
            return "a thread has finished its step";
        }
        String thread = player.activity().thread();
        return player.next() == null
                ? thread + " has thrown an exception"
                : thread + " goes on to " + player.next() + " at " + player.source();
    }

    private static void require(boolean condition, String otherwise) throws Mismatch {
        if (!condition) {
            throw new Mismatch(otherwise);
        }
    }
}
