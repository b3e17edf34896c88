package io.tricolour.explorer.internal.story;

import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.search.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The order that threads and conflicting accesses put on the events of one replay, as vector clocks. */
final class HappensBefore {
    /** Two conflicting accesses that nothing else orders, by their places among the events. */
    record Race(int first, int second) {}

    private final List<Event> events;
    // For each event and actor, the latest event of that actor which it is or comes after; or -1.
    private final int[][] clocks;
    private final List<Race> races = new ArrayList<>();
    private final Map<Integer, Integer> lastWrite = new HashMap<>();
    private final Map<Integer, Map<Integer, Integer>> lastReadsSinceWrite = new HashMap<>();

    HappensBefore(List<Event> events) {
        this.events = events;
        this.clocks = new int[events.size()][];
        int actors =
                1 + IntStream.range(0, events.size()).map(this::actor).max().orElse(0);
        int[][] latest = new int[actors][actors];
        Arrays.stream(latest).forEach(clock -> Arrays.fill(clock, -1));
        for (int index = 0; index < events.size(); index++) {
            int[] clock = latest[actor(index)].clone();
            clock[actor(index)] = index;
            clocks[index] = clock;
            latest[actor(index)] = clock;
            if (events.get(index).activity() == null) {
                // A change of stage comes after everything so far, and before all the rest.
                Arrays.fill(clock, index);
                Arrays.fill(latest, clock);
            }
            for (int earlier : conflicts(index)) {
                if (!isBefore(earlier, index)) {
                    races.add(new Race(earlier, index));
                    Arrays.setAll(clock, actor -> Math.max(clock[actor], clocks[earlier][actor]));
                }
            }
        }
    }

    List<Race> races() {
        return races;
    }

    /** All the events, with the race's second access before its first, and no other conflict in another order. */
    int[] reversing(Race race) {
        return IntStream.concat(
                        IntStream.rangeClosed(0, race.second()).filter(index -> !waitsFor(race, index)),
                        IntStream.range(0, events.size())
                                .filter(index -> index > race.second() || waitsFor(race, index)))
                .toArray();
    }

    private boolean waitsFor(Race race, int index) {
        return index != race.second() && isBefore(race.first(), index);
    }

    private boolean isBefore(int earlier, int later) {
        return clocks[later][actor(earlier)] >= earlier;
    }

    /** Notes an event's access, and returns those that it directly conflicts with, the latest first. */
    private List<Integer> conflicts(int index) {
        Move move = events.get(index).move();
        if (events.get(index).access() == null
                || move.action() == Move.Type.BUFFER
                || move.action().isReordered()) {
            return List.of();
        }
        Map<Integer, Integer> reads = lastReadsSinceWrite.computeIfAbsent(move.operand(), word -> new HashMap<>());
        List<Integer> earlier = new ArrayList<>();
        if (lastWrite.containsKey(move.operand())) {
            earlier.add(lastWrite.get(move.operand()));
        }
        if (move.action() == Move.Type.READ) {
            reads.put(move.actor(), index);
        } else {
            earlier.addAll(reads.values());
            reads.clear();
            lastWrite.put(move.operand(), index);
        }
        earlier.sort(Comparator.reverseOrder());
        return earlier;
    }

    private int actor(int index) {
        return events.get(index).move().actor();
    }
}
