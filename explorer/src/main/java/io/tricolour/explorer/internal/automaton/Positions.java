package io.tricolour.explorer.internal.automaton;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Numbers the positions of all actors. */
public final class Positions {
    private record Buffered(Node node, List<Position.BufferedStore> buffer) {}

    private record Write(int actor, int address, long value) {}

    private final int words;
    private final Map<Buffered, Position> buffered = new HashMap<>();
    private final Map<Write, Position.BufferedStore> stores = new HashMap<>();
    private final Map<List<Position>, Position> pools = new HashMap<>();
    private Position[] byId = new Position[64];
    private int size;

    public Positions(int words) {
        this.words = words;
    }

    public Position get(int id) {
        return byId[id];
    }

    public int size() {
        return size;
    }

    public void forEach(Consumer<Position> visitor) {
        Arrays.stream(byId, 0, size).forEach(visitor);
    }

    /** Makes these positions and their pools stale, and no others. */
    public void markStale(Predicate<Position> isStale) {
        forEach(position -> {
            position.stale = position.members.stream().anyMatch(isStale);
            if (position.stale) {
                position.forgetSteps();
            }
        });
    }

    /** The pool of one or more different positions, all inside a step and with nothing buffered. */
    public Position pool(List<Position> members) {
        Position first = members.get(0);
        if (members.size() == 1) {
            return first;
        }
        return pools.computeIfAbsent(
                members.stream()
                        .sorted(Comparator.comparingInt(member -> member.id))
                        .toList(),
                sorted -> add(first.actor, first.node, List.of(), sorted));
    }

    public Position of(int actor, Node node) {
        if (node.position == null) {
            node.position = add(actor, node, List.of(), List.of());
        }
        return node.position;
    }

    public Position of(int actor, Node node, List<Position.BufferedStore> buffer) {
        return buffer.isEmpty()
                ? of(actor, node)
                : buffered.computeIfAbsent(
                        new Buffered(node, List.copyOf(buffer)), key -> add(actor, node, key.buffer(), List.of()));
    }

    public Position.BufferedStore store(int actor, int address, long value) {
        return stores.computeIfAbsent(
                new Write(actor, address, value), key -> new Position.BufferedStore(address, value));
    }

    private Position add(int actor, Node node, List<Position.BufferedStore> buffer, List<Position> pooled) {
        if (size == byId.length) {
            byId = Arrays.copyOf(byId, 2 * size);
        }
        byId[size] = new Position(size, actor, node, buffer, pooled, words);
        return byId[size++];
    }
}
