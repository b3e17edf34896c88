package io.tricolour.stress.internal.windows;

import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Names;
import io.tricolour.core.internal.verify.References;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Roots;
import io.tricolour.explorer.internal.program.Activity;
import io.tricolour.explorer.internal.program.CollectorThread;
import io.tricolour.explorer.internal.program.ExtraThread;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.program.RunStage;
import io.tricolour.explorer.internal.scenario.Block;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stepped scenario as it is now, in the scenario's own names. Looking changes nothing. */
public final class View implements Names {
    private final Scenario scenario;
    private final Machine observed;
    private final Roots roots;
    private final Inspector inspector;
    private final References references;
    private final List<String> counters;
    private final List<WindowThread> actors;

    View(Scenario scenario, Machine observed, List<WindowThread> actors) {
        this.scenario = scenario;
        this.observed = observed;
        this.roots = observed.layout().roots();
        this.inspector = observed.collector().inspector();
        this.references = new References(observed);
        this.counters = observed.layout().counters();
        this.actors = actors;
    }

    public Inspector inspector() {
        return inspector;
    }

    public String phase() {
        return inspector.phase();
    }

    private MutatorThread thread(int number) {
        return (MutatorThread) actors.get(number).thread;
    }

    /** What a thread that has not ended does next, if it does not poll. */
    private Activity next(int thread) {
        return thread(thread).activity(thread(thread).nextChoice());
    }

    private Block block(int thread) {
        RunStage stage = thread(thread).stage();
        return thread > 0 || stage == RunStage.THREADS
                ? scenario.threads().get(thread)
                : stage == RunStage.SETUP ? scenario.setup() : scenario.last();
    }

    private @Nullable Statement nextStatement(int thread) {
        return thread(thread).isFinished() || next(thread).kind() != StepKind.STATEMENT
                ? null
                : block(thread).statements().get(next(thread).statement());
    }

    /** Whether the next thing that a thread does is the statement with this text. */
    public boolean isBefore(int thread, String statement) {
        Statement next = nextStatement(thread);
        return next != null && next.text().equals(statement);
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

    /** Whether some thread has a request to answer before its next statement. */
    public boolean isAnyAsked() {
        return IntStream.range(0, scenario.threads().size())
                .anyMatch(number -> thread(number).isAsked());
    }

    /** The first of the words that the collector has reserved under this name, or 0 if there are none. */
    public long word(String name) {
        return observed.layout().regions().stream()
                .filter(region -> region.name().equals(name))
                .mapToLong(region -> observed.memory().loadPlain(region.base()))
                .findFirst()
                .orElse(0);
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
        return actors.get(thread).counted(counters.indexOf(counter));
    }

    /** Where one actor is, such as "mover is before b.0 = p (line 17)". */
    public String position(int actor) {
        if (actors.get(actor).thread instanceof CollectorThread) {
            return "the collector is in phase " + phase();
        }
        if (actors.get(actor).thread instanceof ExtraThread extra) {
            return extra.activity(0).thread() + (extra.isFinished() ? " sleeps" : " is awake");
        }
        String name = block(actor).name();
        Statement next = nextStatement(actor);
        if (next != null) {
            return name + " is before " + next.text() + " (line " + next.line() + ")";
        }
        return thread(actor).isFinished()
                ? name + " has ended"
                : name + " is about to " + next(actor).kind().name().toLowerCase(Locale.ROOT);
    }

    /** Where everybody is. */
    public String positions() {
        return IntStream.range(0, actors.size()).mapToObj(this::position).collect(Collectors.joining("; "));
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
        Block block = block(offset / roots.stride());
        int slot = offset % roots.stride();
        return slot < block.references().size()
                ? block.name() + "." + block.references().get(slot)
                : Names.numbered(roots).root(address);
    }

    private int read(int address) {
        return (int) references.decode(address, observed.memory().loadPlain(address));
    }
}
