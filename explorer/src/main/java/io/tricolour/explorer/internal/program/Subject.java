package io.tricolour.explorer.internal.program;

import io.tricolour.core.BadInputException;
import io.tricolour.core.CycleKind;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.PoisoningMemory;
import io.tricolour.core.internal.verify.Promises;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Host;
import io.tricolour.explorer.internal.memory.RequestWords;
import io.tricolour.explorer.internal.memory.RoomRequests;
import io.tricolour.explorer.internal.memory.WordMemory;
import io.tricolour.explorer.internal.scenario.Block;
import io.tricolour.explorer.internal.scenario.Scenario;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is searched: a collector on a heap, and what its mutators do. Immutable.
 *
 * @param scenario null in a search of any program
 * @param mutators the actors below this number are mutators, and the rest are workers
 * @param cycles how many the worker begins unasked, or {@link AnyProgram#UNBOUNDED}
 * @param drawn whether its statements may be made up as it runs, on a heap that may fill
 */
public record Subject(
        Machine plan,
        @Nullable Scenario scenario,
        int mutators,
        int cycles,
        int budget,
        boolean drawn,
        Service service,
        IntFunction<Map<RunStage, ThreadCode>> codes,
        String bounds,
        Supplier<List<Subject>> scouting) {
    private static final String LOCAL_NAMES = "xyzuvwpq";

    /** A scenario on the smallest heap that the collector asks for. */
    public static Subject of(CollectorType collector, Map<String, String> options, Scenario scenario) {
        return of(scenario.heapSpec(collector, options), scenario);
    }

    /** A scenario on a heap of the caller's choosing. */
    public static Subject of(HeapSpec spec, Scenario scenario) {
        return of(spec, scenario, CollectorThread.SMALLEST_BUDGET, false);
    }

    /** A hunt's program on its {@link Geometry}, with this budget for each of the worker's steps. */
    public static Subject of(HeapSpec spec, Scenario scenario, int budget) {
        return of(spec, scenario, budget, true);
    }

    private static Subject of(HeapSpec spec, Scenario scenario, int budget, boolean drawn) {
        int threads = Math.max(1, scenario.threads().size());
        String bounds = count(scenario.threads().size(), "thread") + ", " + count(scenario.cycles(), "cycle");
        Machine plan = Machine.plan(spec);
        Service service = Service.of(scenario, drawn, plan.collector().hasThread());
        IntFunction<Map<RunStage, ThreadCode>> codes = mutator -> codes(scenario, mutator);
        return new Subject(plan, scenario, threads, scenario.cycles(), budget, drawn, service, codes, bounds, List::of);
    }

    /** Every program of a size. */
    public static Subject of(CollectorType collector, Map<String, String> options, AnyProgram size) {
        HeapSpec spec = HeapSpec.forCheck(collector, options, size.demand(), size.locals(), 1);
        if (size.weak() && !Machine.plan(spec).collector().supportsWeakReferences()) {
            throw new BadInputException(collector.name() + " does not support weak references");
        }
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
        List<AnyOperation> menu =
                size.weak() ? AnyOperation.withWeakReferences(size.locals()) : AnyOperation.all(size.locals());
        String bounds = "a heap sized for " + count(size.objects(), "object")
                + (size.weak() ? " of one field or weak" : " of one field") + ", 1 global, "
                + count(size.mutators(), "mutator") + " with " + count(size.locals(), "local") + " and "
                + count(size.operations(), "operation") + (size.mutators() > 1 ? " each, " : ", ")
                + count(size.cycles(), "cycle");
        return new Subject(
                Machine.plan(spec),
                null,
                size.mutators(),
                size.cycles(),
                CollectorThread.SMALLEST_BUDGET,
                false,
                Service.NONE,
                mutator -> Map.of(
                        RunStage.THREADS,
                        new AnyCode("m" + (mutator + 1), menu, size.operations(), allocations.applyAsInt(mutator))),
                bounds,
                scouts);
    }

    /** What a search of any program calls the local in this slot. */
    public static String localName(int slot) {
        return LOCAL_NAMES.substring(slot, slot + 1);
    }

    /** The same, with each of a scenario's threads taking its statements in any order, as often as it likes. */
    public Subject withEndlessThreads() {
        if (scenario == null) {
            return this;
        }
        List<Block> threads = scenario.threads();
        IntFunction<Map<RunStage, ThreadCode>> endless = mutator -> {
            Map<RunStage, ThreadCode> own = codes.apply(mutator);
            own.computeIfPresent(RunStage.THREADS, (stage, once) -> new RepeatedCode(threads.get(mutator)));
            return own;
        };
        String wider = bounds + ", statements repeated at will";
        return new Subject(plan, scenario, mutators, cycles, budget, drawn, service, endless, wider, scouting);
    }

    /** The same, for runs on made-up values, whose branches must not count as reached. */
    public Subject uninstrumented() {
        HeapSpec spec = spec();
        if (!(spec.collector().getClass().getClassLoader() instanceof InstrumentedLoader loader)) {
            return this;
        }
        HeapSpec original = new HeapSpec(
                loader.original(spec.collector()),
                spec.options(),
                spec.heapWords(),
                spec.mutators(),
                spec.slots(),
                spec.globals(),
                spec.padded());
        return new Subject(
                Machine.plan(original), scenario, mutators, cycles, budget, drawn, service, codes, bounds, scouting);
    }

    public Layout layout() {
        return plan.layout();
    }

    public HeapSpec spec() {
        return plan.spec();
    }

    /** Much smaller subjects, in which one mutator allocates a few objects and the others none, on the same heap. */
    public List<Subject> scouts() {
        return scouting.get();
    }

    /** The mutators and then the workers, of which the first runs the cycles. */
    public int actors() {
        return mutators + plan.layout().workerNames().size();
    }

    List<CycleKind> cycleKinds() {
        return plan.cycleKinds();
    }

    boolean hasThread() {
        return plan.collector().hasThread();
    }

    /** The size of its largest object, or 0 if that is not known beforehand. */
    public int largestObjectWords() {
        return scenario == null || drawn ? 0 : scenario.demand().largestObjectWords();
    }

    public boolean usesWeakReferences() {
        return scenario != null && scenario.usesWeakReferences();
    }

    /** False if the programs use weak references and the collector has none. */
    public boolean isSupported() {
        return !usesWeakReferences() || plan.collector().supportsWeakReferences();
    }

    public Set<Promise> promises() {
        return Promises.of(plan.collector());
    }

    /** The words of the machine, and then those of the requests. */
    public int words() {
        return plan.layout().words() + RequestWords.words(mutators);
    }

    public long[] initialMemory() {
        long[] words = new long[words()];
        Machine.on(spec(), new PoisoningMemory(new ArrayMemory(words), false)).initialise();
        return words;
    }

    public WordMemory newMemory() {
        return new WordMemory(plan.layout().words());
    }

    /** A new actor of a machine on this memory, which holds the requests too. */
    public ProgramThread newThread(int actor, Machine machine, WordMemory memory, Host host) {
        RoomRequests requests = new RequestWords(memory, plan.layout().words(), mutators);
        return newThread(actor, machine, requests, host, service.sleeps() ? new WakingHost(host, requests) : host);
    }

    /** A new actor, for a driver that starts the extra cycles itself. */
    public ProgramThread newThread(int actor, Machine machine, RoomRequests requests, Host host) {
        return newThread(actor, machine, requests, host, host);
    }

    /** The checker hears of each cycle that ends, whoever ends it. */
    private ProgramThread newThread(int actor, Machine machine, RoomRequests requests, Host checker, Host host) {
        if (actor < mutators) {
            return new MutatorThread(actor, codes.apply(actor), machine, host, requests);
        }
        if (actor > mutators) {
            return new ExtraThread(machine.layout().extraWorkers().get(actor - mutators - 1), host, budget);
        }
        Collector collector = machine.collector();
        Runnable cycleDone = collector.cyclesBeforeExhaustion() > 0 ? checker::cycleEnded : () -> {};
        return new CollectorThread(this, collector.newWorker(host), new Glances(machine), requests, cycleDone);
    }

    private static Map<RunStage, ThreadCode> codes(Scenario scenario, int mutator) {
        Map<RunStage, ThreadCode> codes = new EnumMap<>(RunStage.class);
        if (mutator < scenario.threads().size()) {
            codes.put(RunStage.THREADS, new BlockCode(scenario.threads().get(mutator)));
        }
        if (mutator == 0 && !scenario.setup().statements().isEmpty()) {
            codes.put(RunStage.SETUP, new BlockCode(scenario.setup()));
        }
        if (mutator == 0 && !scenario.last().statements().isEmpty()) {
            codes.put(RunStage.LAST_BLOCK, new BlockCode(scenario.last()));
        }
        return codes;
    }

    /** Such as "1 cycle", or "any number of cycles". */
    public static String count(int number, String noun) {
        String amount = number == AnyProgram.UNBOUNDED ? "any number of" : Integer.toString(number);
        return amount + " " + noun + (number == 1 ? "" : "s");
    }
}
