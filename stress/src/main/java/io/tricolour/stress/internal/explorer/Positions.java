package io.tricolour.stress.internal.explorer;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the positions of all actors. */
final class Positions {
    private record Buffered(Node node, List<Position.Store> buffer) {}

    private record Write(int actor, int address, long value) {}

    private final int words;
    private final Map<Buffered, Position> buffered = new HashMap<>();
    private final Map<Write, Position.Store> stores = new HashMap<>();
    private Position[] byId = new Position[64];
    private int size;

    Positions(int words) {
        this.words = words;
    }

    Position get(int id) {
        return byId[id];
    }

    int size() {
        return size;
    }

    Position of(int actor, Node node) {
        if (node.position == null) {
            node.position = add(actor, node, List.of());
        }
        return node.position;
    }

    Position of(int actor, Node node, List<Position.Store> buffer) {
        return buffer.isEmpty()
                ? of(actor, node)
                : buffered.computeIfAbsent(
                        new Buffered(node, List.copyOf(buffer)), key -> add(actor, node, key.buffer()));
    }

    Position.Store store(int actor, int address, long value) {
        return stores.computeIfAbsent(new Write(actor, address, value), key -> new Position.Store(address, value));
    }

    private Position add(int actor, Node node, List<Position.Store> buffer) {
        if (size == byId.length) {
            byId = Arrays.copyOf(byId, 2 * size);
        }
        byId[size] = new Position(size, actor, node, buffer, words);
        return byId[size++];
    }
}
