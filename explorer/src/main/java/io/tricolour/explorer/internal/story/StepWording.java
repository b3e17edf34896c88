package io.tricolour.explorer.internal.story;

import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Roots;
import io.tricolour.explorer.internal.memory.Access;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.memory.RequestWords;
import io.tricolour.explorer.internal.program.Activity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One step of one actor, put into words. Other threads may cut it into several passages. A statement that runs in one
 * piece speaks for itself, and only what it sets off is added; one that is cut is told access by access.
 */
final class StepWording {
    private static final int LARGEST_DECIMAL = 1024;

    private final int actor;
    private final Activity activity;
    private final boolean flush;
    private final ProgramText program;
    private final ObjectNames names;
    private final Machine machine;
    private final ProgramText.@Nullable SourceLine line;
    private final Map<Integer, Long> firstValues = new HashMap<>();
    private final Map<Integer, Long> lastValues = new HashMap<>();
    private boolean afterPark;
    private boolean sawStop;
    private String requestSeen = "";
    private String phaseSeen = "";
    private String requestJustPosted = "";
    private boolean allocated;
    private boolean begunInPlot;
    private Clauses sideEffects = new Clauses();
    private Clauses everything = new Clauses();
    private List<Story.WordAccess> accesses = new ArrayList<>();

    /** With {@code flush}, not the step itself but one of its stores reaching memory. */
    StepWording(int actor, Activity activity, boolean flush, ProgramText program, ObjectNames names, Machine machine) {
        this.actor = actor;
        this.activity = activity;
        this.flush = flush;
        this.program = program;
        this.names = names;
        this.machine = machine;
        this.line = activity.kind() == StepKind.STATEMENT ? program.line(activity) : null;
    }

    int actor() {
        return actor;
    }

    void follows(@Nullable StepWording previous) {
        if (previous != null && previous.activity.thread().equals(activity.thread())) {
            afterPark = previous.line == null
                    ? previous.afterPark || previous.isErrand()
                    : previous.line.text().equalsIgnoreCase("park");
        }
    }

    private boolean isErrand() {
        return activity.kind() == StepKind.ERRAND;
    }

    void note(Move.Type action, Access access, Graph graph) {
        requestJustPosted = "";
        if (scansRoot(action, access)) {
            noteRootScan(access.address(), graph);
        }
        if (action.isReordered()) {
            noteReordered(action, access);
            return;
        }
        boolean writes = action != Move.Type.READ && access.before() != access.after();
        if (writes) {
            firstValues.putIfAbsent(access.address(), access.before());
            lastValues.put(access.address(), access.after());
            noteBirth(access);
            noteForwarding(action, access);
        }
        String word = names.word(access.address());
        accesses.add(new Story.WordAccess(raw(action, access, word, writes), access.source()));
        String wish = RequestWords.tell(access);
        if (!wish.isEmpty()) {
            sideEffect("asks", wish);
        } else if (isErrand()) {
            everything.add("reads", word + " (" + value(access.address(), access.before()) + ")");
        } else if (word.equals(Handshake.REQUEST_WORD)) {
            noteRequest(action, access, writes);
        } else if (isPartOfGraph(access.address(), word)
                && !access.method().equals("discard")
                && machine.collector().inspector().isConsistent()) {
            if (writes) {
                noteWrite(action, access, word, graph);
            } else if (action != Move.Type.BUFFER && !flush && !isSlotOfNoInterest(access)) {
                everything.add("reads", word + " (" + value(access.address(), access.before()) + ")");
            }
        }
        if (action == Move.Type.LATE) {
            sideEffect("delays", "its store to " + word);
        }
    }

    /** Tells of an access that the failure depends on, after {@link #note}, which has told of roots and fields. */
    void noteRace(Access access, Graph graph) {
        String word = names.word(access.address());
        boolean writes = access.mode().isStore() || access.before() != access.after();
        boolean told = word.equals(Handshake.REQUEST_WORD)
                ? writes
                : isPartOfGraph(access.address(), word) && (writes || !isSlotOfNoInterest(access));
        if ((told && !everything.isEmpty()) || access.method().equals("discard")) {
            return;
        }
        String at = " at " + access.source().replaceAll(".*\\((.*)\\)", "$1");
        ObjectNames.Member object = names.at(access.address());
        if (access.method().equals("compareAndSet") && !writes) {
            sideEffect("fails to change", word + at);
        } else if (object != null) {
            String colour = graph.node(object.id)
                    .map(node -> " (" + node.colour() + ")")
                    .orElse("");
            sideEffect(writes ? "writes" : "reads", word + (writes ? "" : colour) + at);
        } else if (writes) {
            sideEffect("sets", word + " to " + value(access.address(), access.after()) + at);
        } else {
            sideEffect("reads", word + " (" + value(access.address(), access.before()) + ")" + at);
        }
    }

    private void noteReordered(Move.Type action, Access access) {
        String word = names.word(access.address());
        String value = value(access.address(), access.after());
        accesses.add(new Story.WordAccess(raw(action, access, word, action == Move.Type.SLIP), access.source()));
        if (action == Move.Type.STALE) {
            sideEffect("reads", "the stale " + word + " (" + value + ")");
        } else {
            sideEffect("loses", "its store of " + value + " to " + word + " under the late one");
        }
    }

    /** Tells of an event in the collector's own words. */
    void noteEvent(String event) {
        sideEffects.addAsWritten(event);
        everything.addAsWritten(event);
    }

    void noteChanges(Graph before, Graph after, List<String> moved, List<String> forwarded) {
        String kind = activity.kind() == StepKind.COLLECT ? activity.text() : "";
        sideEffects.addChanges(before, after, requestJustPosted, kind);
        everything.addChanges(before, after, requestJustPosted, kind);
        moved.forEach(name -> sideEffect("moves", name));
        forwarded.forEach(pair -> sideEffect("forwards", pair));
    }

    /** Whether this access reads a root on the collector's behalf. */
    boolean scansRoot(Move.Type action, Access access) {
        boolean isGlobal = access.address() >= machine.layout().roots().firstGlobal()
                && access.address() < machine.layout().roots().firstSlot();
        boolean forProgram = line != null || activity.kind() == StepKind.DETACH || isErrand();
        return (action == Move.Type.READ || action == Move.Type.STALE)
                && !forProgram
                && (isGlobal || isSlot(access.address()))
                && machine.collector().inspector().isConsistent();
    }

    /** What the worker has done in this passage; null for a mutator, whose steps are each told alone. */
    @Nullable
    Clauses collectorWork() {
        return !flush && activity.kind() == StepKind.COLLECT ? everything : null;
    }

    /** The passage since the last one. */
    Story.Step tell(boolean endsStep, Graph graph, Map<String, Long> numbers) {
        String text;
        boolean minor = everything.isEmpty();
        if (flush) {
            text = "(a buffered store reaches memory)" + (minor ? "" : " " + everything);
        } else if (line != null) {
            text = tellStatement(line, endsStep, graph, numbers);
            minor &= !endsStep;
        } else if (activity.kind() == StepKind.COLLECT) {
            text = minor ? "keeps its books" : everything.toString();
        } else if (isErrand()) {
            // Only a call that is cut, or that fails, has a part in the plot.
            minor = endsStep && !begunInPlot;
            text = minor ? activity.text() : with(begunInPlot ? "goes on" : activity.text(), everything);
        } else {
            text = tellChore(endsStep);
            minor &= !endsStep || !(leftAMark() || activity.kind() == StepKind.DETACH);
        }
        Story.Step step = new Story.Step(
                activity.thread(),
                text,
                line == null ? null : line.number(),
                minor,
                List.copyOf(accesses),
                graph,
                null);
        begunInPlot |= !minor;
        sideEffects = new Clauses();
        everything = new Clauses();
        accesses = new ArrayList<>();
        return step;
    }

    private String tellStatement(
            ProgramText.SourceLine statement, boolean endsStep, Graph graph, Map<String, Long> numbers) {
        if (!endsStep) {
            return with((begunInPlot ? "goes on with " : "begins ") + statement, everything);
        }
        Clauses clauses = begunInPlot ? everything : sideEffects;
        String target = activity.thread() + "." + statement.text().split(" ", -1)[0];
        Long number = numbers.get(target);
        if (activity.text().equals(Activity.ZEROING)) {
            return with("zeroes a slice for " + statement, clauses);
        } else if (statement.allocatesInto() >= 0 && !allocated) {
            clauses.add("finds", "no room");
        } else if (statement.allocatesInto() >= 0) {
            graph.root(target).flatMap(root -> graph.node(root.target())).ifPresent(newborn -> {
                if (!graph.phase().equals("idle") || !target.endsWith("." + newborn.name())) {
                    clauses.add("makes", newborn.name() + " (" + newborn.colour() + ")");
                }
            });
        } else if (number != null && statement.text().contains("=")) {
            clauses.add("gets", number.toString());
        } else if (!begunInPlot
                && statement.text().contains("= get ")
                && graph.root(target).isEmpty()) {
            clauses.add("gets", "null");
        } else if (!begunInPlot) {
            graph.root(target)
                    .map(root -> graph.nameOf(root.target()))
                    .filter(name -> !target.endsWith("." + name))
                    .ifPresent(name -> clauses.add("gets", name));
        }
        return with((begunInPlot ? "finishes " : "") + statement, clauses);
    }

    private String tellChore(boolean endsStep) {
        boolean done = endsStep && leftAMark();
        String doing = switch (activity.kind()) {
            case ENTER ->
                done ? (afterPark ? "unparks" : "attaches") + phaseSeen : (afterPark ? "is unparking" : "is attaching");
            case DETACH -> endsStep ? "ends, and detaches" : "is detaching";
            case RECLAIM -> "asks for room";
            default -> {
                if (done) {
                    yield (sawStop ? "stops for the collector" : "answers the handshake") + requestSeen;
                }
                yield leftAMark() || !everything.isEmpty() ? "is answering the collector" : "looks for a request";
            }
        };
        return with(doing, everything);
    }

    private static String with(String head, Clauses clauses) {
        return clauses.isEmpty() ? head : head + ": " + clauses;
    }

    private boolean leftAMark() {
        return !firstValues.equals(lastValues);
    }

    private void sideEffect(String verb, String object) {
        sideEffects.add(verb, object);
        everything.add(verb, object);
    }

    private void noteBirth(Access access) {
        if (flush || line == null || line.allocatesInto() < 0) {
            return;
        }
        ObjectNames.Member there = names.at(access.after());
        boolean intoItsSlot = access.address() == machine.layout().roots().slot(actor, line.allocatesInto());
        if (intoItsSlot
                && machine.layout().isInHeap(access.after())
                && (there == null || there.freed || there.unnamed)) {
            names.born((int) access.after(), program.local(activity.thread(), line.allocatesInto()));
            allocated = true;
        }
    }

    private void noteForwarding(Move.Type action, Access access) {
        ObjectNames.Member original = names.at(access.address());
        if (original == null || !Header.isForwarded(access.after())) {
            return;
        }
        int copy = Header.forwardee(access.after());
        if (!flush) {
            names.copied(original, copy);
        }
        sideEffect(
                action == Move.Type.BUFFER ? "buffers the forwarding of" : "forwards",
                original.name + " to " + names.object(copy));
    }

    private void noteRequest(Move.Type action, Access access, boolean writes) {
        Inspector inspector = machine.collector().inspector();
        String request = inspector.request();
        sawStop = Handshake.isStop(access.after());
        requestSeen = request.equals("idle") ? "" : " (" + request + ")";
        phaseSeen = inspector.phase().equals("idle") ? "" : " in phase " + inspector.phase();
        if (!writes || action == Move.Type.BUFFER) {
            return;
        }
        if (sawStop) {
            requestJustPosted = request;
            sideEffect(Clauses.ASKS, "all threads to stop" + requestSeen);
        } else if (Handshake.isStop(access.before())) {
            sideEffect("lets", "the threads go on");
        } else {
            requestJustPosted = request;
            sideEffect(Clauses.ASKS, "for a handshake" + requestSeen);
        }
    }

    /** Told at a thread's first slot. Another thread's roots may change meanwhile, so those follow read by read. */
    private void noteRootScan(int address, Graph graph) {
        Roots roots = machine.layout().roots();
        if (!isSlot(address) || (address - roots.firstSlot()) % roots.stride() != 0) {
            return;
        }
        int mutator = (address - roots.firstSlot()) / roots.stride();
        String verb = machine.collector().inspector().isMarking() ? "shades" : "scans";
        String owner = names.thread(mutator);
        if (mutator == actor) {
            String held = graph.roots().stream()
                    .filter(root -> owner.equals(root.thread()))
                    .map(root -> graph.nameOf(root.target()))
                    .distinct()
                    .collect(Collectors.joining(", "));
            everything.add(verb + " its roots", "(" + (held.isEmpty() ? "all null" : held) + ")");
        } else if (!owner.isEmpty()) {
            everything.add(verb + " the roots of", owner);
        }
    }

    private void noteWrite(Move.Type action, Access access, String word, Graph graph) {
        String value = value(access.address(), access.after());
        if (isOwnSlot(access.address())) {
            if (!flush && line != null) {
                everything.add("sets", word + " to " + value);
            }
        } else if (action == Move.Type.BUFFER) {
            sideEffect("buffers", word + " = " + value);
        } else if (heals(access, graph)) {
            sideEffect("heals", word + " to " + value);
        } else {
            everything.add("sets", word + " to " + value);
        }
    }

    private boolean heals(Access access, Graph graph) {
        ObjectNames.Member old = names.at(names.decode(access.address(), access.before()));
        ObjectNames.Member copy = names.at(names.decode(access.address(), access.after()));
        return old != null
                && copy != null
                && names.place(access.address()) != null
                && (old.id == copy.id
                        || graph.node(old.id)
                                .filter(node -> Objects.equals(node.forwardedTo(), copy.id))
                                .isPresent());
    }

    private boolean isPartOfGraph(int address, String word) {
        return names.place(address) != null || word.endsWith(".value");
    }

    private boolean isSlotOfNoInterest(Access access) {
        return isOwnSlot(access.address()) || (isSlot(access.address()) && access.before() == 0);
    }

    private boolean isSlot(int address) {
        return machine.layout().isSlot(address);
    }

    private boolean isOwnSlot(int address) {
        Roots roots = machine.layout().roots();
        return isSlot(address) && (address - roots.firstSlot()) / roots.stride() == actor;
    }

    private String raw(Move.Type action, Access access, String word, boolean writes) {
        String method = access.method()
                + switch (action) {
                    case BUFFER -> " (buffered)";
                    case LATE -> " (late)";
                    case STALE -> " (stale)";
                    case SLIP -> " (slips under)";
                    default -> "";
                };
        String values = withBits(access.address(), access.before());
        return method + " " + word + ": "
                + (writes ? values + " -> " + withBits(access.address(), access.after()) : values);
    }

    /** Two encoded references to one object differ only in their bits. */
    private String withBits(int address, long word) {
        boolean encoded = names.place(address) != null
                && names.decode(address, word) != word
                && names.shown(address, word).isEmpty();
        return value(address, word) + (encoded ? " [0x" + Long.toHexString(word) + "]" : "");
    }

    String value(int address, long word) {
        if (word == Header.POISON) {
            return "poison";
        }
        String shown = isSlot(address) ? "" : names.shown(address, word);
        if (names.place(address) != null) {
            return names.reference(address, word) + (shown.isEmpty() ? "" : " [" + shown + "]");
        }
        if (!shown.isEmpty()) {
            return shown;
        }
        if (Header.isForwarded(word)) {
            return "forwarded to " + names.object(Header.forwardee(word));
        }
        boolean number =
                (word >= -1 && word < LARGEST_DECIMAL) || names.word(address).endsWith(".value");
        return number ? Long.toString(word) : "0x" + Long.toHexString(word);
    }
}
