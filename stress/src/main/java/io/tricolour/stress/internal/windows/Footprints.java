package io.tricolour.stress.internal.windows;

import io.tricolour.core.internal.driver.GlobalState;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Memory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds where the turns of a window would meet, by running each of them alone and comparing the words they touch. */
final class Footprints {
    /** Two actors, each at some place in its work, touch one word and at least one of them writes it. */
    record Clash(int address, Touch first, Touch second) {}

    /** An actor's access to a word. */
    record Touch(String position, boolean write) {}

    /** The cost is the number of accesses. */
    record Survey(Window window, Set<Clash> clashes, int cost) {}

    private final SteppedScenario stepped;
    private Map<Integer, Set<Touch>> touches = new HashMap<>();
    private String position = "";
    private int accesses;

    Footprints(Fixture fixture) {
        this.stepped =
                new SteppedScenario(fixture, memory -> new Recorder(SteppedScenario.poisoning(fixture.spec(), memory)));
    }

    /** The actors that have not ended in a state. */
    List<Integer> unfinished(GlobalState state) {
        stepped.restore(state);
        return IntStream.range(0, stepped.count())
                .filter(stepped::canMove)
                .boxed()
                .collect(Collectors.toList());
    }

    Survey survey(Window window) {
        accesses = 0;
        Set<Clash> clashes = new HashSet<>();
        List<Map<Integer, Set<Touch>>> earlier = new ArrayList<>();
        for (Window.Turn turn : window.turns()) {
            Map<Integer, Set<Touch>> footprint = trace(window.start(), turn);
            for (Map<Integer, Set<Touch>> other : earlier) {
                footprint.forEach(
                        (address, own) -> addClashes(address, other.getOrDefault(address, Set.of()), own, clashes));
            }
            earlier.add(footprint);
        }
        return new Survey(window, clashes, accesses);
    }

    private static void addClashes(int address, Set<Touch> firsts, Set<Touch> seconds, Set<Clash> clashes) {
        for (Touch first : firsts) {
            for (Touch second : seconds) {
                if (first.write() || second.write()) {
                    clashes.add(new Clash(address, first, second));
                }
            }
        }
    }

    private Map<Integer, Set<Touch>> trace(GlobalState start, Window.Turn turn) {
        stepped.restore(start);
        touches = new HashMap<>();
        WindowThread actor = stepped.actor(turn.actor());
        try {
            boolean waiting = false;
            for (int step = 0; step < turn.steps() && !waiting && !actor.isDone(); step++) {
                position = stepped.view().position(turn.actor());
                waiting = actor.takeTurn(1, turn.polls());
            }
            return touches;
        } catch (RuntimeException forTheEngineToFind) {
            return touches;
        }
    }

    private final class Recorder extends ForwardingMemory {
        Recorder(Memory target) {
            super(target);
        }

        @Override
        protected void beforeAccess(int address, int count, boolean write) {
            accesses++;
            Touch touch = new Touch(position, write);
            for (int word = address; word < address + count; word++) {
                touches.computeIfAbsent(word, unused -> new HashSet<>()).add(touch);
            }
        }

        @Override
        public void discard(int from, int count) {
            beforeAccess(from, count, true);
            super.discard(from, count);
        }
    }
}
