package io.tricolour.stress.internal.suite.stage;

import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Names;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Roots;
import io.tricolour.stress.internal.scenario.Block;
import io.tricolour.stress.internal.scenario.Interpreter;
import io.tricolour.stress.internal.scenario.Scenario;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A stage as it is now, in the scenario's own names. Looking changes nothing. */
public final class View implements Names {
    private final Scenario scenario;
    private final Machine observed;
    private final Roots roots;
    private final Inspector inspector;
    private final List<String> counters;
    private final List<ThreadPlayer> threads;

    View(Scenario scenario, Machine observed, List<ThreadPlayer> threads) {
        this.scenario = scenario;
        this.observed = observed;
        this.roots = observed.layout().roots();
        this.inspector = observed.collector().inspector();
        this.counters = observed.layout().counters();
        this.threads = threads;
    }

    public Inspector inspector() {
        return inspector;
    }

    public String phase() {
        return inspector.phase();
    }

    public Interpreter thread(int number) {
        return threads.get(number).interpreter();
    }

    /** Whether the next thing that a thread does is the statement with this text. */
    public boolean isBefore(int thread, String statement) {
        return thread(thread).activity() == Interpreter.Activity.STATEMENT
                && thread(thread).statement().text().equals(statement);
    }

    /** The reference in a global. */
    public int global(String name) {
        return read(roots.global(scenario.globals().indexOf(name)));
    }

    /** The reference in a thread's local. */
    public int local(int thread, String name) {
        return read(
                roots.slot(thread, scenario.threads().get(thread).references().indexOf(name)));
    }

    /** The reference in an object's field. */
    public int field(int object, int index) {
        return read(Header.field(object, index));
    }

    /** Whether an object is in from-space, and nobody has forwarded it. */
    public boolean isYetToMove(int object) {
        return inspector.isInFromSpace(object)
                && !Header.isForwarded(observed.memory().loadPlain(object));
    }

    /** Whether a thread has a request to answer before its next statement. */
    public boolean isAsked(int thread) {
        return threads.get(thread).isAsked();
    }

    /** Where the first object goes. */
    public int heapBase() {
        return observed.layout().heapBase();
    }

    public Colour colour(int object) {
        return inspector.colour(object);
    }

    /** What a thread's last step added to one of the collector's counters. */
    public long counted(int thread, String counter) {
        return threads.get(thread).counted(counters.indexOf(counter));
    }

    /** Where one player is, such as "mover is before b.0 = p (line 17)". */
    public String position(int player) {
        if (player == threads.size()) {
            return "the collector is in phase " + phase();
        }
        Interpreter thread = thread(player);
        String name = thread.block().name();
        return switch (thread.activity()) {
            case DONE -> name + " has ended";
            case STATEMENT ->
                name + " is before " + thread.statement().text() + " (line "
                        + thread.statement().line() + ")";
            default -> name + " is about to " + thread.activity().name().toLowerCase(Locale.ROOT);
        };
    }

    /** Where everybody is. */
    public String positions() {
        return IntStream.rangeClosed(0, threads.size()).mapToObj(this::position).collect(Collectors.joining("; "));
    }

    @Override
    public String object(int address) {
        return "@" + address;
    }

    @Override
    public String root(int address) {
        int offset = address - roots.firstSlot();
        if (offset < 0) {
            return scenario.globals().get(address - roots.firstGlobal());
        }
        Interpreter thread = thread(offset / roots.stride());
        Block block = thread.isDone() ? scenario.last() : thread.block();
        int slot = offset % roots.stride();
        return slot < block.references().size()
                ? block.name() + "." + block.references().get(slot)
                : Names.numbered(roots).root(address);
    }

    private int read(int address) {
        return (int) observed.memory().loadPlain(address);
    }
}
