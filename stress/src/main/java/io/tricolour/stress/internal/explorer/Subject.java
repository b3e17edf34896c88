package io.tricolour.stress.internal.explorer;

import io.tricolour.core.Invariant;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.PoisoningMemory;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Host;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is searched: a collector on a heap, and what its mutators do. Immutable. */
public final class Subject {
    private static final String LOCAL_NAMES = "xyzuvwpq";

    private final HeapSpec spec;
    private final @Nullable Program program;
    private final int mutators;
    private final int cycles;
    private final IntFunction<Map<Stage, Script>> scripts;
    private final String bounds;
    private final Supplier<List<Subject>> scouts;
    private final Machine plan;

    private Subject(
            HeapSpec spec,
            @Nullable Program program,
            int mutators,
            int cycles,
            IntFunction<Map<Stage, Script>> scripts,
            String bounds,
            Supplier<List<Subject>> scouts) {
        this.spec = spec;
        this.program = program;
        this.mutators = mutators;
        this.cycles = cycles;
        this.scripts = scripts;
        this.bounds = bounds;
        this.scouts = scouts;
        this.plan = Machine.plan(spec);
    }

    /** A scenario on the smallest heap that the collector asks for. */
    public static Subject of(CollectorType collector, Map<String, String> options, Program program) {
        return of(HeapSpec.forCheck(collector, options, program.demand(), program.slots(), program.globals()), program);
    }

    /** A scenario on a heap of the caller's choosing. */
    public static Subject of(HeapSpec spec, Program program) {
        int threads = Math.max(1, program.threads().size());
        String bounds = count(program.threads().size(), "thread") + ", " + count(program.cycles(), "cycle");
        return new Subject(
                spec, program, threads, program.cycles(), mutator -> scripts(program, mutator), bounds, List::of);
    }

    /** Every program of a size. */
    public static Subject of(CollectorType collector, Map<String, String> options, AnyProgram size) {
        HeapSpec spec = HeapSpec.forCheck(collector, options, size.demand(), size.locals(), 1);
        int mostAllocations = size.mutators() == 1 ? 0 : Math.min(2, size.objects() - 1);
        return any(
                spec,
                size,
                mutator -> AnyProgram.UNBOUNDED,
                () -> IntStream.rangeClosed(1, mostAllocations)
                        .mapToObj(allocations -> any(spec, size, mutator -> mutator == 0 ? allocations : 0, List::of))
                        .toList());
    }

    private static Subject any(
            HeapSpec spec, AnyProgram size, IntUnaryOperator allocations, Supplier<List<Subject>> scouts) {
        List<AnyOperation> menu = AnyOperation.all(size.locals());
        String bounds = "a heap sized for " + count(size.objects(), "object") + " of one field, 1 global, "
                + count(size.mutators(), "mutator") + " with " + count(size.locals(), "local") + " and "
                + count(size.operations(), "operation") + (size.mutators() > 1 ? " each, " : ", ")
                + count(size.cycles(), "cycle");
        return new Subject(
                spec,
                null,
                size.mutators(),
                size.cycles(),
                mutator -> Map.of(
                        Stage.THREADS,
                        new AnyScript("m" + (mutator + 1), menu, size.operations(), allocations.applyAsInt(mutator))),
                bounds,
                scouts);
    }

    /** What a search of any program calls the local in this slot. */
    public static String localName(int slot) {
        return LOCAL_NAMES.substring(slot, slot + 1);
    }

    public HeapSpec spec() {
        return spec;
    }

    /** The scenario, or null in a search of any program. */
    @Nullable
    Program program() {
        return program;
    }

    /** Much smaller subjects, in which one mutator allocates a few objects and the others none, on the same heap. */
    List<Subject> scouts() {
        return scouts.get();
    }

    /** The mutators and then the worker. */
    int actors() {
        return mutators + 1;
    }

    String bounds() {
        return bounds;
    }

    Set<Invariant> promises() {
        return plan.collector().promises();
    }

    /** The words of the machine, and one for each mutator to ask for a cycle with. */
    int words() {
        return plan.layout().words() + mutators;
    }

    long[] initialMemory() {
        long[] words = new long[words()];
        Machine.on(spec, new PoisoningMemory(new ArrayMemory(words), false)).initialise();
        return words;
    }

    WordMemory newMemory() {
        return new WordMemory(plan.layout().words());
    }

    /** A new actor of a machine that is on {@code memory}. */
    Role newRole(int actor, Machine machine, WordMemory memory, Runnable cycleEnded) {
        Host host = new Host() {
            @Override
            public void cycleEnded() {
                cycleEnded.run();
            }
        };
        if (actor < mutators) {
            return new MutatorRole(actor, scripts.apply(actor), machine.newMutator(actor, host), memory);
        }
        Collector collector = machine.collector();
        int served = collector.hasThread() && program != null ? mutators : 0;
        boolean collects = collector.cyclesBeforeExhaustion() > 0;
        return new WorkerRole(collector.newWorker(host), memory, cycles, served, collects ? cycleEnded : () -> {});
    }

    private static Map<Stage, Script> scripts(Program program, int mutator) {
        Map<Stage, Script> scripts = new EnumMap<>(Stage.class);
        if (mutator < program.threads().size()) {
            scripts.put(Stage.THREADS, new BlockScript(program.threads().get(mutator)));
        }
        if (mutator == 0 && program.setup().statements() > 0) {
            scripts.put(Stage.SETUP, new BlockScript(program.setup()));
        }
        if (mutator == 0 && program.last().statements() > 0) {
            scripts.put(Stage.LAST_BLOCK, new BlockScript(program.last()));
        }
        return scripts;
    }

    private static String count(int number, String noun) {
        String amount = number == AnyProgram.UNBOUNDED ? "any number of" : Integer.toString(number);
        return amount + " " + noun + (number == 1 ? "" : "s");
    }
}
