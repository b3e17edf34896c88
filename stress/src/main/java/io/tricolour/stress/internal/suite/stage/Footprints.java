package io.tricolour.stress.internal.suite.stage;

import io.tricolour.core.internal.machine.ForwardingMemory;
import io.tricolour.core.spi.Memory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds where the turns of a window would meet, by running each of them alone and comparing the words they touch. */
final class Footprints {
    /** Two players, each at some place in its work, touch one word and at least one of them writes it. */
    record Clash(int address, Touch first, Touch second) {}

    /** A player's access to a word. */
    record Touch(String position, boolean write) {}

    /** The cost is the number of accesses. */
    record Survey(Window window, Set<Clash> clashes, int cost) {}

    private final Stage stage;
    private Map<Integer, Set<Touch>> touches = new HashMap<>();
    private String position = "";
    private int accesses;

    Footprints(Script script) {
        this.stage = new Stage(script, memory -> new Recorder(Stage.poisoning(script, memory)));
    }

    /** The players that have not ended in a state. */
    List<Integer> unfinished(Snapshot state) {
        stage.restore(state);
        List<Integer> players = new ArrayList<>();
        for (int player = 0; player < stage.players(); player++) {
            if (!stage.player(player).isDone()) {
                players.add(player);
            }
        }
        return players;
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

    private Map<Integer, Set<Touch>> trace(Snapshot start, Window.Turn turn) {
        stage.restore(start);
        touches = new HashMap<>();
        Player player = stage.player(turn.player());
        try {
            boolean waiting = false;
            for (int step = 0; step < turn.steps() && !waiting && !player.isDone(); step++) {
                position = stage.view().position(turn.player());
                waiting = player.play(1, turn.polls());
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
