package io.tricolour.explorer.internal.story;

import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.parts.Handshake;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.Access;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.search.Event;
import io.tricolour.explorer.internal.search.Replay;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the accesses that a story must show. They race, and in the other order the schedule goes another way. Of such
 * races it takes those that cut a step in two, and those in which a thread misses news in one of the collector's own words.
 */
public final class DecisiveRaces {
    // Each race that is tried costs a replay.
    private static final int MOST_MOVES_REPLAYED = 40_000;
    private static final int MOST_CUTS = 6;
    private static final int MOST_MISSES = 2;

    private final List<Move> moves;
    private final Supplier<Replay> replays;
    private final List<Event> events = new ArrayList<>();
    private final Layout layout;
    private final @Nullable String failure;
    private final HappensBefore order;
    private int movesReplayed;

    private DecisiveRaces(List<Move> moves, Supplier<Replay> replays) throws Replay.Mismatch {
        this.moves = moves;
        this.replays = replays;
        Replay replay = replays.get();
        for (Move move : moves) {
            events.add(replay.apply(move));
        }
        this.layout = replay.machine().layout();
        this.failure = label(replay.failure());
        this.order = new HappensBefore(events);
    }

    /** The places in the schedule of both accesses of each race. Nobody reads a story that is too long to try any. */
    public static BitSet of(List<Move> moves, Supplier<Replay> replays) throws Replay.Mismatch {
        return moves.size() > MOST_MOVES_REPLAYED / 2 ? new BitSet() : new DecisiveRaces(moves, replays).find();
    }

    private BitSet find() {
        List<HappensBefore.Race> latestFirst = order.races().stream()
                .filter(race -> access(race.first()).address() < layout.words() && !isToldAsHandshake(race))
                .sorted(Comparator.comparingInt(HappensBefore.Race::second).reversed())
                .toList();
        BitSet shown = new BitSet();
        show(latestFirst.stream().filter(this::cutsAStep).toList(), MOST_CUTS, shown);
        show(
                latestFirst.stream()
                        .filter(race -> !cutsAStep(race) && missesNews(race))
                        .toList(),
                MOST_MISSES,
                shown);
        return shown;
    }

    /** One race stands for all between the same two lines, such as those of a bulk copy. */
    private void show(List<HappensBefore.Race> races, int most, BitSet shown) {
        Set<List<String>> told = new HashSet<>();
        for (HappensBefore.Race race : races) {
            List<String> lines =
                    List.of(access(race.first()).source(), access(race.second()).source());
            if (told.size() < most && !told.contains(lines) && isDecisive(race)) {
                told.add(lines);
                shown.set(race.first());
                shown.set(race.second());
                // The end of a lost update belongs to it, even if the two stores write the same value.
                races.stream()
                        .filter(next -> next.first() == race.second() && actor(next.second()) == actor(race.first()))
                        .forEach(next -> shown.set(next.second()));
            }
        }
    }

    private boolean cutsAStep(HappensBefore.Race race) {
        return endOfStep(race.first()) > race.second()
                || startOfStep(race.second()) < race.first()
                || holdsBackAStore(race);
    }

    /** Whether a store that was made before the race's first access is still buffered or late at its second. */
    private boolean holdsBackAStore(HappensBefore.Race race) {
        int actor = actor(race.first());
        if (count(Move.Type.BUFFER, actor, race.first()) > count(Move.Type.FLUSH, actor, race.second())) {
            return true;
        }
        int late = -1;
        for (int index = 0; index < moves.size(); index++) {
            Move.Type action = moves.get(index).action();
            late = action == Move.Type.LATE ? index : late;
            if (index > race.second() && action.isReordered()) {
                return late < race.first()
                        && actor(late) == actor
                        && access(race.first()).mode().isLoad();
            }
        }
        return false;
    }

    private long count(Move.Type action, int actor, int before) {
        return moves.subList(0, before).stream()
                .filter(move -> move.actor() == actor && move.action() == action)
                .count();
    }

    /** A word of the collector's is read just before it changes, or is overwritten unread. */
    private boolean missesNews(HappensBefore.Race race) {
        Access first = access(race.first());
        Access second = access(race.second());
        return first.address() >= layout.heapEnd()
                && second.before() != second.after()
                && (first.before() == first.after() || second.mode().isStore());
    }

    /**
     * Every handshake is made of races, which a story tells as requests and answers. That leaves out only a thread that
     * goes on with its step, and does not look again, when the request that it read has changed.
     */
    private boolean isToldAsHandshake(HappensBefore.Race race) {
        Access first = access(race.first());
        String word = ObjectNames.regionOf(layout, first.address())
                .map(Layout.Region::name)
                .orElse("");
        if (!word.equals(Handshake.REQUEST_WORD)) {
            return word.equals(Handshake.STATUS_WORDS);
        }
        List<Move> rest = IntStream.rangeClosed(race.second(), endOfStep(race.first()))
                .mapToObj(moves::get)
                .filter(move -> move.actor() == actor(race.first()))
                .toList();
        return !first.mode().isLoad()
                || rest.isEmpty()
                || rest.stream().anyMatch(move -> move.operand() == first.address());
    }

    private int startOfStep(int index) {
        int start = index;
        while (start > 0 && (actor(start) != actor(index) || moves.get(start).action() != Move.Type.BEGIN)) {
            start--;
        }
        return moves.get(index).action() == Move.Type.FLUSH ? index : start;
    }

    /** The last move of the step, or of as much of it as the schedule has. */
    private int endOfStep(int index) {
        int end = index;
        for (int later = index + 1; later < moves.size() && !events.get(end).endsStep(); later++) {
            end = actor(later) == actor(index) && moves.get(later).action() != Move.Type.FLUSH ? later : end;
        }
        return moves.get(index).action() == Move.Type.FLUSH ? index : end;
    }

    private boolean isDecisive(HappensBefore.Race race) {
        movesReplayed += moves.size();
        if (movesReplayed > MOST_MOVES_REPLAYED) {
            return true;
        }
        Replay replay = replays.get();
        try {
            for (int index : order.reversing(race)) {
                replay.apply(moves.get(index));
            }
        } catch (Replay.Mismatch wentAnotherWay) {
            return true;
        }
        return !Objects.equals(failure, label(replay.failure()));
    }

    private int actor(int index) {
        return moves.get(index).actor();
    }

    private Access access(int index) {
        return Reorderings.access(events.get(index));
    }

    private static @Nullable String label(@Nullable Failure failure) {
        return failure == null ? null : failure.label();
    }
}
