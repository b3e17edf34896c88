package io.tricolour.explorer.internal.liveness;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The steps that end no cycle, added a state at a time from state 0 on, and the fair loops among them. */
final class StepGraph {
    static final int NONE = -1;

    private static final int DUTY_BITS = 8;

    private final int allDuties;
    private int[] firstEdges = new int[64];
    private int[] targets = new int[64];
    private int[] labels = new int[64];
    private int states;
    private int edges;

    /** A step out of a state. {@code move} is the caller's own number for it. */
    record Edge(int from, int move) {}

    StepGraph(int allDuties) {
        this.allDuties = allDuties;
    }

    /** Adds a step out of the first state that is not yet ended. */
    void add(int target, int move, int duties) {
        targets = IntArrays.grow(targets, edges + 1);
        labels = IntArrays.grow(labels, edges + 1);
        targets[edges] = target;
        labels[edges++] = move << DUTY_BITS | duties;
    }

    void endState() {
        firstEdges = IntArrays.grow(firstEdges, ++states + 1);
        firstEdges[states] = edges;
    }

    /** A fair loop through the lowest state that is on one, as short as can be; empty if there is none so far. */
    List<Edge> fairLoop() {
        int[] components = components();
        int[] duties = new int[states];
        for (int state = 0; state < states; state++) {
            for (int edge = firstEdges[state]; edge < firstEdges[state + 1]; edge++) {
                if (targets[edge] < states && components[targets[edge]] == components[state]) {
                    duties[components[state]] |= dutiesOf(edge);
                }
            }
        }
        for (int state = 0; state < states; state++) {
            if (duties[components[state]] == allDuties) {
                return loopThrough(state, components);
            }
        }
        return List.of();
    }

    /** Breadth first, over pairs of a state and the duties done on the way to it. */
    private List<Edge> loopThrough(int start, int[] components) {
        record Place(int state, int duties) {}
        record Arrival(Place from, int edge) {}
        Place first = new Place(start, 0);
        Place goal = new Place(start, allDuties);
        Map<Place, Arrival> arrivals = new HashMap<>();
        Deque<Place> queue = new ArrayDeque<>(List.of(first));
        while (!arrivals.containsKey(goal)) {
            Place place = queue.remove();
            for (int edge = firstEdges[place.state()]; edge < firstEdges[place.state() + 1]; edge++) {
                if (targets[edge] < states && components[targets[edge]] == components[start]) {
                    Place next = new Place(targets[edge], place.duties() | dutiesOf(edge));
                    if (!next.equals(first) && arrivals.putIfAbsent(next, new Arrival(place, edge)) == null) {
                        queue.add(next);
                    }
                }
            }
        }
        List<Edge> loop = new ArrayList<>();
        for (Arrival step = arrivals.get(goal); step != null; step = arrivals.get(step.from())) {
            loop.add(new Edge(step.from().state(), labels[step.edge()] >>> DUTY_BITS));
        }
        Collections.reverse(loop);
        return loop;
    }

    /** For each state, the root of its strongly connected component: Tarjan's algorithm, with a stack of its own. */
    private int[] components() {
        int[] components = new int[states];
        Arrays.fill(components, NONE);
        int[] order = new int[states];
        int[] lowest = new int[states];
        int[] nextEdges = Arrays.copyOf(firstEdges, states);
        int[] path = new int[states];
        int[] open = new int[states];
        int visited = 0;
        int openCount = 0;
        for (int root = 0; root < states; root++) {
            int depth = order[root] == 0 ? 1 : 0;
            path[0] = root;
            while (depth > 0) {
                int state = path[depth - 1];
                if (order[state] == 0) {
                    order[state] = ++visited;
                    lowest[state] = visited;
                    open[openCount++] = state;
                }
                if (nextEdges[state] == firstEdges[state + 1]) {
                    while (lowest[state] == order[state] && components[state] == NONE) {
                        components[open[--openCount]] = state;
                    }
                    depth--;
                    continue;
                }
                int target = targets[nextEdges[state]];
                if (target < states && order[target] == 0) {
                    // The edge is looked at again once its target is done.
                    path[depth++] = target;
                    continue;
                }
                if (target < states && components[target] == NONE) {
                    lowest[state] = Math.min(lowest[state], lowest[target]);
                }
                nextEdges[state]++;
            }
        }
        return components;
    }

    private int dutiesOf(int edge) {
        return labels[edge] & ((1 << DUTY_BITS) - 1);
    }
}
