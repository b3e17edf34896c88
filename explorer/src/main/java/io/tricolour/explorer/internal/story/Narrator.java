package io.tricolour.explorer.internal.story;

import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Finding;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.Access;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.Activity;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.search.Event;
import io.tricolour.explorer.internal.search.Replay;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches a schedule being replayed, move by move, and gathers the moves into the steps of a {@link Story}. */
public final class Narrator {
    private static final String SETUP = "setup";
    // A larger heap is drawn once for each passage.
    private static final int MOST_OBJECTS_DRAWN_AT_EACH_WRITE = 100;

    private final ProgramText program;
    private final Replay replay;
    private final Machine machine;
    private final ObjectNames names;
    private final GraphBuilder graphs;
    private final Map<Integer, StepWording> wordings = new HashMap<>();
    private final List<Story.Step> steps = new ArrayList<>();
    private final Reorderings reorderings = new Reorderings();
    private final List<Set<String>> rootsReadBySteps = new ArrayList<>();
    private final BitSet decisive = new BitSet();
    private final Set<Integer> readStale = new HashSet<>();
    private int movesMade;
    private Set<String> rootsRead = new HashSet<>();
    private Graph graph;
    private Graph start;
    private int loop;
    private boolean undrawn;
    private @Nullable StepWording speaking;
    private @Nullable Clauses lastWork;

    public Narrator(Subject subject, Replay replay) {
        this.program = new ProgramText(
                subject.scenario(), subject.mutators(), subject.spec().slots());
        this.replay = replay;
        this.machine = replay.machine();
        this.names = new ObjectNames(program, machine);
        this.graphs = new GraphBuilder(machine, names);
        this.graph = graphs.update();
        this.start = graph;
    }

    /** Makes it tell the accesses at these places in the schedule, whatever words they touch. */
    public void show(BitSet places) {
        decisive.or(places);
    }

    /** Makes the next move. */
    public void follow(Move move) throws Replay.Mismatch {
        if (speaking != null && (speaking.actor() != move.actor() || move.action() == Move.Type.FLUSH)) {
            endPassage(false);
        }
        Event event = replay.apply(move);
        boolean races = decisive.get(movesMade++);
        Activity activity = event.activity();
        if (activity == null) {
            dropFinishedSetup();
            return;
        }
        StepWording wording = turnOf(move, activity);
        speaking = wording;
        Access access = event.access();
        if (access != null) {
            wording.note(move.action(), access, graph);
            if (races) {
                wording.noteRace(access, graph);
            }
            if (move.action() == Move.Type.STALE) {
                readStale.add(access.address());
            }
            if (wording.scansRoot(move.action(), access)) {
                rootsRead.add(names.root(access.address()));
            }
        }
        reorderings.note(event, steps.size(), old -> stale(wording, move.operand(), old));

        undrawn |= move.action() != Move.Type.READ;
        if (graph.objects().size() <= MOST_OBJECTS_DRAWN_AT_EACH_WRITE) {
            redraw(wording);
        }
        if (move.action() != Move.Type.FLUSH) {
            replay.notes(move.actor()).forEach(note -> wording.noteEvent(note.in(names)));
        }
        if (event.endsStep() || move.action() == Move.Type.FLUSH) {
            endPassage(true);
        }
    }

    /** Makes all the moves of a schedule whose moves from {@code firstOfLoop} on can be repeated for ever. */
    public void followWithLoop(List<Move> moves, int firstOfLoop) throws Replay.Mismatch {
        for (Move move : moves.subList(0, firstOfLoop)) {
            follow(move);
        }
        int before = steps.size();
        lastWork = null;
        for (Move move : moves.subList(firstOfLoop, moves.size())) {
            follow(move);
        }
        loop = steps.size() - before;
        // Whatever keeps a cycle going is in the collector's books, so here they are part of the plot.
        steps.subList(before, steps.size()).replaceAll(step -> step.retold(step.text()));
    }

    /** The story so far, which ends in this failure. */
    public Story conclude(Failure failure) {
        endPassage(false);
        if (!steps.isEmpty()) {
            Story.Step last = steps.remove(steps.size() - 1);
            steps.add(last.retold(last.text()));
        }
        Finding finding = failure.finding() == null ? null : withHiding(failure.finding());
        List<String> threads = Stream.concat(
                        program.threads().stream(), steps.stream().map(Story.Step::thread))
                .distinct()
                .filter(thread -> steps.stream().anyMatch(step -> step.thread().equals(thread)))
                .toList();
        String message = withoutFalseFrees(
                finding == null
                        ? names.inUsersNames(failure.message()) + detail(failure) + "."
                        : finding.describe(names));
        return new Story(
                threads,
                start,
                IntStream.range(0, steps.size())
                        .mapToObj(step -> steps.get(step).with(reorderings.staleIn(step)))
                        .toList(),
                failure.label(),
                message,
                finding == null || finding.root() == 0 ? null : pointer(finding),
                reorderings.all(),
                loop);
    }

    private Story.Stale stale(StepWording wording, int address, long old) {
        return new Story.Stale(names.word(address), wording.value(address, old), names.pointer(address, old));
    }

    /** Marks the step that hid a lost object, and gives its path the colours of that time. */
    private Finding withHiding(Finding finding) {
        boolean lost = finding.defect() == Finding.Defect.FREED || finding.defect() == Finding.Defect.CONDEMNED;
        List<Graph> after = steps.stream().map(Story.Step::graph).toList();
        Hiding hiding = lost
                ? Hiding.of(idAt(finding.target()), after, rootsReadBySteps).orElse(null)
                : null;
        if (hiding == null) {
            return finding;
        }
        Story.Step step = steps.get(hiding.step());
        String text = step.text() + "; " + names.object(finding.target()) + " is now hidden";
        steps.set(hiding.step(), step.retold(text));
        return hiding.recolour(finding, this::idAt);
    }

    private StepWording turnOf(Move move, Activity activity) {
        if (move.action() == Move.Type.FLUSH) {
            return new StepWording(move.actor(), activity, true, program, names, machine);
        }
        StepWording current = wordings.get(move.actor());
        if (current != null && move.action() != Move.Type.BEGIN) {
            return current;
        }
        if (move.actor() < machine.spec().mutators()) {
            names.nameThread(move.actor(), activity.thread());
        }
        StepWording wording = new StepWording(move.actor(), activity, false, program, names, machine);
        wording.follows(current);
        wordings.put(move.actor(), wording);
        return wording;
    }

    private void redraw(StepWording wording) {
        if (undrawn) {
            undrawn = false;
            Graph before = graph;
            graph = graphs.update();
            wording.noteChanges(before, graph, graphs.moved, graphs.forwarded);
        }
    }

    private void endPassage(boolean endsStep) {
        if (speaking == null) {
            return;
        }
        redraw(speaking);
        Clauses work = speaking.collectorWork();
        Story.Step step = speaking.tell(endsStep, graph, replay.numbers());
        speaking = null;
        if (work != null && lastWork != null && lastWork.absorb(work)) {
            List<Story.WordAccess> accesses =
                    new ArrayList<>(steps.remove(steps.size() - 1).accesses());
            accesses.addAll(step.accesses());
            steps.add(new Story.Step(step.thread(), lastWork.toString(), null, false, accesses, graph, null));
            rootsReadBySteps.get(steps.size() - 1).addAll(rootsRead);
        } else {
            steps.add(step);
            rootsReadBySteps.add(rootsRead);
            lastWork = work;
        }
        rootsRead = new HashSet<>();
    }

    /** What a setup did is plain from the heap that it leaves. */
    private void dropFinishedSetup() {
        endPassage(false);
        if (steps.stream().allMatch(step -> step.thread().equals(SETUP))) {
            steps.clear();
            rootsReadBySteps.clear();
            start = graph;
        }
    }

    /** The checks take whatever has no header for freed, but that may also be an object whose header is yet to come. */
    private String withoutFalseFrees(String message) {
        String worded = message;
        for (ObjectNames.Member member : names.members()) {
            boolean unwritten = member.shape == 0 && !member.unnamed;
            if (unwritten || (!member.freed && readStale.contains(member.address))) {
                worded = worded.replaceFirst(
                        "( " + Pattern.quote(member.name) + "(, which| was about to be copied, but)) has been freed",
                        unwritten ? "$1 is not initialised yet" : "$1 was read before it was initialised");
            }
        }
        return worded;
    }

    private String detail(Failure failure) {
        if (failure.label().equals(Failure.HEAP_EXHAUSTED)) {
            Verifier verifier = new Verifier(machine, Set.of());
            verifier.check();
            return "; the heap has " + ByteSize.format((long) machine.spec().heapWords() * Long.BYTES) + ", and "
                    + ByteSize.format(verifier.census().reachableBytes()) + " are live";
        }
        return failure.message().endsWith(" is forbidden")
                ? program.forbidding(replay.numbers())
                        .map(forbid -> " by line " + forbid.line())
                        .orElse("")
                : "";
    }

    private Story.Pointer pointer(Finding finding) {
        Integer target = idAt(finding.target());
        return finding.holder() == 0
                ? new Story.Pointer(names.root(finding.root()), null, null, target)
                : new Story.Pointer(null, idAt(finding.holder()), finding.field(), target);
    }

    private int idAt(int address) {
        return names.stranger(address).id;
    }
}
