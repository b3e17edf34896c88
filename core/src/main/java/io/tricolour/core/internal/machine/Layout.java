package io.tricolour.core.internal.machine;

import io.tricolour.core.BadInputException;
import io.tricolour.core.CycleKind;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.ExtraWorker;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Options;
import io.tricolour.core.spi.Roots;
import io.tricolour.core.spi.WakeUp;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Hands out the addresses of one heap: null, the globals, the root slots, the objects, then the collector's words. */
public final class Layout implements Environment {
    private static final int TWO_CACHE_LINES = 16;
    private static final int MOST_EXTRA_WORKERS = 15;
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 64;

    /** A named range of words. */
    public record Region(String name, int base, int words) {}

    private final HeapSpec spec;
    private final Memory memory;
    private final Options options;
    private final Roots roots;
    private final int heapBase;
    private final int heapEnd;
    private final List<Region> regions = new ArrayList<>();
    private final List<String> counters =
            new ArrayList<>(List.of(HeapStatistics.BARRIER_SLOW_PATHS, HeapStatistics.WORDS_COPIED));
    private final List<AddedWorker> workers = new ArrayList<>();
    private final Map<CycleKind, Integer> countersOfKinds = new EnumMap<>(CycleKind.class);
    private int end;

    Layout(HeapSpec spec, Memory memory) {
        this.spec = spec;
        this.memory = memory;
        this.options = new Options(spec.collector().name(), spec.collector().options(), spec.options());
        reserve("null", 1);
        int firstGlobal = reserve("globals", spec.globals());
        int stride = spec.slots() + spacing() - 1;
        int firstSlot = reserve("slots", spec.mutators() * stride);
        this.roots = new Roots(firstGlobal, spec.globals(), firstSlot, spec.slots(), stride, spec.mutators());
        this.heapBase = reserve("heap", spec.heapWords());
        this.heapEnd = heapBase + spec.heapWords();
    }

    @Override
    public Memory memory() {
        return memory;
    }

    @Override
    public Roots roots() {
        return roots;
    }

    @Override
    public int heapBase() {
        return heapBase;
    }

    @Override
    public int heapWords() {
        return spec.heapWords();
    }

    @Override
    public Options options() {
        return options;
    }

    @Override
    public int reserve(String name, int words) {
        long next = (long) end + words + spacing() - 1;
        if (words < 0 || next > LARGEST_ARRAY) {
            throw new BadInputException("the heap is too large for "
                    + spec.collector().name() + ": its " + name + " do not fit in the 16 GB that can be addressed");
        }
        regions.add(new Region(name, end, words));
        int base = end;
        end = (int) next;
        return base;
    }

    @Override
    public int spacing() {
        return spec.padded() ? TWO_CACHE_LINES : 1;
    }

    @Override
    public int counter(String name) {
        if (!counters.contains(name)) {
            counters.add(name);
        }
        return counters.indexOf(name);
    }

    @Override
    public WakeUp addWorker(String name, Function<Host, ExtraWorker> actor) {
        String collector = spec.collector().name();
        if (workers.size() == MOST_EXTRA_WORKERS) {
            throw new BadInputException(collector + " adds more than " + MOST_EXTRA_WORKERS + " workers");
        }
        if (!name.matches("[\\w-]+") || workerNames().contains(name)) {
            throw new BadInputException(collector + " adds a worker named '" + name
                    + "': a name is one word that no other worker has, and not 'collector'");
        }
        AddedWorker worker = new AddedWorker(name, actor, memory, reserve("wake-up of " + name, 1));
        workers.add(worker);
        return worker;
    }

    public List<AddedWorker> extraWorkers() {
        return List.copyOf(workers);
    }

    /** Of the worker that runs cycles, and then of the extra ones. */
    public List<String> workerNames() {
        return Stream.concat(Stream.of("collector"), workers.stream().map(AddedWorker::name))
                .toList();
    }

    void addCounterOf(CycleKind kind) {
        countersOfKinds.put(kind, counter(kind.counter()));
    }

    /** Adds a cycle to the counter of its kind, if there is one. */
    public void countCycle(CycleKind kind, Host host) {
        Integer counter = countersOfKinds.get(kind);
        if (counter != null) {
            host.count(counter, 1);
        }
    }

    /** The size of the whole memory. */
    public int words() {
        return end;
    }

    public boolean isInHeap(long address) {
        return address >= heapBase && address < heapEnd;
    }

    /** The first of the collector's own words. */
    public int heapEnd() {
        return heapEnd;
    }

    /** Whether an address is among the mutators' root slots, or the padding between them. */
    public boolean isSlot(int address) {
        return address >= roots.firstSlot() && address < heapBase;
    }

    public List<Region> regions() {
        return List.copyOf(regions);
    }

    /** The counters' names, by number. */
    public List<String> counters() {
        return List.copyOf(counters);
    }
}
