package io.tricolour.explorer.internal.story;

import io.tricolour.core.internal.verify.Finding;
import io.tricolour.core.spi.Colour;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The step at which a lost object was hidden from marking. From then on it is white, and no white path leads to it from
 * a grey object or from a root that is yet to be read. The loss shows only later, when the colours may mean something else.
 */
record Hiding(List<Graph> graphs, int step) {

    /**
     * Empty if the object was lost in another way, or the collector does not mark in place.
     *
     * @param graphs the heap after each step
     * @param rootsRead the roots that each step read on the collector's behalf
     */
    static Optional<Hiding> of(int lost, List<Graph> graphs, List<Set<String>> rootsRead) {
        boolean moves =
                graphs.stream().flatMap(graph -> graph.objects().stream()).anyMatch(Graph.Vertex::fromSpace);
        if (moves || rootsRead.stream().allMatch(Set::isEmpty)) {
            return Optional.empty();
        }
        int first = graphs.size();
        while (first > 0 && !isInSight(lost, graphs.get(first - 1), yetToBeRead(first - 1, graphs, rootsRead))) {
            first--;
        }
        return IntStream.range(first, graphs.size())
                .filter(step -> !graphs.get(step).isIdle()
                        && graphs.get(step).node(lost).isPresent())
                .limit(1)
                .filter(step -> graphs.get(step).node(lost).orElseThrow().is(Colour.WHITE))
                .mapToObj(step -> new Hiding(graphs, step))
                .findFirst();
    }

    /** The finding, with the colours that its path had when it first led to the hidden object. */
    Finding recolour(Finding finding, IntUnaryOperator idAt) {
        for (Graph graph : graphs.subList(step, graphs.size())) {
            List<Finding.Hop> hops = new ArrayList<>();
            int next = idAt.applyAsInt(finding.target());
            for (int i = finding.path().size() - 1; i >= 0; i--) {
                Finding.Hop hop = finding.path().get(i);
                Graph.Vertex holder = graph.node(idAt.applyAsInt(hop.object())).orElse(null);
                if (holder == null
                        || hop.field() >= holder.fields().size()
                        || !Objects.equals(holder.fields().get(hop.field()), next)) {
                    break;
                }
                Colour colour = Colour.valueOf(holder.colour().toUpperCase(Locale.ROOT));
                hops.add(0, new Finding.Hop(hop.object(), colour, hop.field()));
                next = holder.id();
            }
            if (hops.size() == finding.path().size()) {
                return new Finding(finding.defect(), finding.root(), hops, finding.target());
            }
        }
        return finding;
    }

    /** A root that was never read counts while others still are: its thread may have ended before it could answer. */
    private static Predicate<String> yetToBeRead(int step, List<Graph> graphs, List<Set<String>> rootsRead) {
        Set<String> later = new HashSet<>();
        rootsRead.subList(step + 1, rootsRead.size()).forEach(later::addAll);
        Set<String> inThisCycle = new HashSet<>();
        for (int earlier = step; earlier >= 0 && !graphs.get(earlier).isIdle(); earlier--) {
            inThisCycle.addAll(rootsRead.get(earlier));
        }
        return root -> later.contains(root) || (!later.isEmpty() && !inThisCycle.contains(root));
    }

    private static boolean isInSight(int object, Graph graph, Predicate<String> isYetToBeRead) {
        Deque<Graph.Vertex> open = new ArrayDeque<>();
        graph.objects().stream().filter(node -> node.is(Colour.GREY)).forEach(open::add);
        graph.roots().stream()
                .filter(root -> isYetToBeRead.test(root.name()))
                .forEach(root -> graph.node(root.target()).ifPresent(open::add));
        Set<Integer> seen = new HashSet<>();
        while (!open.isEmpty() && !seen.contains(object)) {
            Graph.Vertex node = open.remove();
            if (seen.add(node.id()) && !node.is(Colour.BLACK)) {
                if (!node.weak()) {
                    node.fields().forEach(field -> graph.node(field).ifPresent(open::add));
                }
            }
        }
        return seen.contains(object);
    }
}
