package io.tricolour.stress.internal.explorer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One actor's behaviour as a graph of {@link Node}s, which grows as the search asks for edges. The collector's code runs
 * only to find an edge that is not there yet.
 */
final class Automaton {
    private final Subject subject;
    private final Cast cast;
    private final int actor;
    private final Map<Snapshot, Node> roots = new HashMap<>();
    private final Map<Node, Node> nextStages = new HashMap<>();
    private final Futures futures;
    private final Twins twins;
    private final Node start;
    private boolean cycleRan;

    /** The cast is shared with the other actors' automata, so that state hidden in the collector is shared too. */
    Automaton(Subject subject, Cast cast, int actor) {
        this.subject = subject;
        this.cast = cast;
        this.actor = actor;
        this.futures = new Futures(cast, actor);
        this.twins = new Twins(futures);
        this.start = root(Snapshot.of(cast.role(actor)));
    }

    Twins twins() {
        return twins;
    }

    Node start() {
        return start;
    }

    /**
     * Follows an edge.
     *
     * @param memory what the actor sees, after the access
     * @throws Halt if the step never ends, or depends on hidden state
     */
    Node next(Node node, long label, long[] memory) {
        Node child = node.child(label);
        return child != null ? child : extend(node, label, memory);
    }

    Node nextStage(Node root) {
        return nextStages.computeIfAbsent(root, finished -> {
            Role role = cast.role(actor, finished.rest().snapshot());
            role.nextStage();
            return root(Snapshot.of(role));
        });
    }

    Map<String, Long> numbers(Node root) {
        return cast.role(actor, root.rest().snapshot()).numbers();
    }

    /** Whether this actor has been seen to end a cycle beside the threads. */
    boolean cycleRan() {
        return cycleRan;
    }

    /** Replays the way to the edge, lets the step run on alone to its end, and records all of that. */
    private Node extend(Node node, long label, long[] memory) {
        Node.History history = node.historyOf(label);
        Node.Rest rest = history.rest();
        int choice = history.choice();
        long[] given = history.results();
        List<Instruction> expected = history.instructions();

        Run run = cast.step(actor, rest.snapshot(), choice, Run.alone(given, memory));
        cycleRan |= cast.cycleEnded() && rest.stage() == Stage.THREADS;
        List<Instruction> made = run.instructions();
        if (made.size() < given.length || !made.subList(0, given.length).equals(expected)) {
            throw hiddenState(rest, choice, expected, made);
        }
        if (run.isAbandoned()) {
            throw new Halt(Failure.runaway(activity(rest, choice).thread(), run));
        }
        // A new instance has none of what earlier steps left in fields that are not saved.
        Run again = new Cast(subject).step(actor, rest.snapshot(), choice, new Run(run.results(), null));
        if (!again.agreesWith(run)) {
            throw hiddenState(rest, choice, made, again.instructions());
        }
        return record(node, label, run, given.length);
    }

    private Node record(Node node, long label, Run run, int firstNew) {
        for (int i = Math.max(0, firstNew - 1); i < run.instructions().size(); i++) {
            futures.noteResult(run.instructions().get(i), run.result(i));
        }
        Node at = node;
        long edge = label;
        for (int i = firstNew; i < run.instructions().size(); i++) {
            Node child = new Node(at, edge, run.instructions().get(i), null);
            at.link(edge, child);
            at = child;
            edge = run.result(i);
        }
        Snapshot end = run.end();
        at.link(edge, end == null ? new Node(at, edge, null, run.failure()) : root(end));
        return Objects.requireNonNull(node.child(label));
    }

    private Node root(Snapshot snapshot) {
        return roots.computeIfAbsent(snapshot, saved -> {
            Role role = cast.role(actor, saved);
            List<Integer> tiers =
                    IntStream.range(0, role.choices()).mapToObj(role::tier).toList();
            return new Node(role.status(), new Node.Rest(saved, role.stage(), tiers));
        });
    }

    private Activity activity(Node.Rest rest, int choice) {
        return cast.role(actor, rest.snapshot()).activity(choice);
    }

    private Halt hiddenState(Node.Rest rest, int choice, List<Instruction> first, List<Instruction> second) {
        return Halt.hiddenState(subject, activity(rest, choice), Run.difference(first, second));
    }
}
