package io.tricolour.explorer.internal.automaton;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.explorer.internal.execution.Execution;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Halt;
import io.tricolour.explorer.internal.execution.Instance;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.program.Activity;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.program.RunStage;
import io.tricolour.explorer.internal.program.Subject;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One actor's behaviour as a graph of {@link Node}s, which grows as the search asks for edges. The collector's code runs
 * only to find an edge that is not there yet.
 */
public final class Automaton {
    private final Subject subject;
    private final Instance instance;
    private final int actor;
    private final Map<LocalState, Node> roots = new HashMap<>();
    private final Map<Node, Node> nextStages = new HashMap<>();
    private final Futures futures;
    private final NodeMerger merger;
    private final Node start;
    private boolean cycleRan;

    /** The instance is shared with the other actors' automata, so that state hidden in the collector is shared too. */
    public Automaton(Subject subject, Instance instance, int actor) {
        this.subject = subject;
        this.instance = instance;
        this.actor = actor;
        this.futures = new Futures(new Instance(subject.uninstrumented()), actor);
        this.merger = new NodeMerger(futures);
        this.start = root(LocalState.of(instance.thread(actor)));
    }

    public NodeMerger merger() {
        return merger;
    }

    Collection<Node> roots() {
        return roots.values();
    }

    public Node start() {
        return start;
    }

    /**
     * Follows an edge.
     *
     * @param memory what the actor sees, after the access
     * @throws Halt if the step never ends, or depends on hidden state
     */
    public Node next(Node node, long label, long[] memory) {
        Node child = node.child(label);
        return child != null ? child : extendSlowPath(node, label, memory);
    }

    public Node nextStage(Node root) {
        return nextStages.computeIfAbsent(root, finished -> {
            ProgramThread thread = instance.thread(actor, finished.rest().localState());
            thread.nextStage();
            return root(LocalState.of(thread));
        });
    }

    public Map<String, Long> numbers(Node root) {
        return instance.thread(actor, root.rest().localState()).numbers();
    }

    /** Whether this actor has been seen to end a cycle beside the threads. */
    public boolean cycleRan() {
        return cycleRan;
    }

    /** Replays the way to the edge, lets the step run on alone to its end, and records all of that. */
    private Node extendSlowPath(Node node, long label, long[] memory) {
        Node.History history = node.historyOf(label);
        Node.Rest rest = history.rest();
        int choice = history.choice();
        long[] given = history.results();
        List<Instruction> expected = history.instructions();

        Execution run = instance.step(actor, rest.localState(), choice, Execution.alone(given, memory));
        cycleRan |= instance.hasEndedCycle() && rest.stage() == RunStage.THREADS;
        List<Instruction> made = run.instructions();
        if (made.size() < given.length || !made.subList(0, given.length).equals(expected)) {
            throw hiddenState(rest, choice, expected, made);
        }
        if (run.isAbandoned()) {
            throw new Halt(Failure.runaway(activity(rest, choice).thread(), run));
        }
        // A new instance has none of what earlier steps left in fields that are not saved.
        Execution again =
                new Instance(subject).step(actor, rest.localState(), choice, new Execution(run.results(), null));
        if (!again.agreesWith(run)) {
            throw hiddenState(rest, choice, made, again.instructions());
        }
        return record(node, label, run, given.length);
    }

    private Node record(Node node, long label, Execution run, int firstNew) {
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
        LocalState end = run.end();
        at.link(edge, end == null ? new Node(at, edge, null, run.failure()) : root(end));
        return Objects.requireNonNull(node.child(label));
    }

    private Node root(LocalState localState) {
        return roots.computeIfAbsent(localState, saved -> {
            ProgramThread thread = instance.thread(actor, saved);
            List<Integer> tiers =
                    IntStream.range(0, thread.choices()).mapToObj(thread::tier).toList();
            return new Node(thread.status(), new Node.Rest(saved, thread.stage(), tiers));
        });
    }

    private Activity activity(Node.Rest rest, int choice) {
        return instance.thread(actor, rest.localState()).activity(choice);
    }

    private Halt hiddenState(Node.Rest rest, int choice, List<Instruction> first, List<Instruction> second) {
        return Halt.hiddenState(subject, activity(rest, choice), Execution.difference(first, second));
    }
}
