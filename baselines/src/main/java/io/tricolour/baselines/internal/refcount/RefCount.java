package io.tricolour.baselines.internal.refcount;

import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.Gap;
import io.tricolour.baselines.internal.space.QuickFit;
import io.tricolour.baselines.internal.space.SweptCollector;
import io.tricolour.baselines.internal.trace.Marker;
import io.tricolour.baselines.internal.trace.StackMarker;
import io.tricolour.core.Invariant;
import io.tricolour.core.parts.NamedType;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Objects are freed by the mutators, as their counts fall to zero: see {@link CountingMutator}. The world stops only when
 * no free chunk is large enough.
 *
 * <ol>
 *   <li>With a backup trace: mark, and take back the counts that unmarked objects hold on marked ones.
 *   <li>Pass over the heap, merging free neighbours. With a backup trace, free the unmarked objects first, and merge
 *       only if that is not enough.
 * </ol>
 */
public final class RefCount extends SweptCollector {
    private static final int LARGEST_QUICK_WORDS = 32;

    private final Counts counts;
    private final Hazards hazards;
    private final FreedCells freed;
    private final @Nullable Marker backup;

    private RefCount(Environment environment, boolean tracesCycles) {
        super(
                environment,
                null,
                Counts.CELLS,
                () -> new QuickFit(environment, Math.min(LARGEST_QUICK_WORDS, environment.heapWords() / 4)));
        this.counts = new Counts(memory);
        this.hazards = new Hazards(environment);
        this.freed = new FreedCells(environment, space);
        this.backup = tracesCycles ? new StackMarker(environment) : null;
    }

    @Override
    public Set<Invariant> promises() {
        Set<Invariant> promises = EnumSet.copyOf(super.promises());
        if (backup == null) {
            promises.remove(Invariant.COLLECTED_IN_TWO_CYCLES);
        }
        return promises;
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new CountingMutator(this, id, host, space, counts, hazards, freed);
    }

    @Override
    protected void reclaim(int wantedWords, Host host) {
        freed.forget();
        if (backup == null) {
            space.mergeAll(start, end, host);
        } else {
            backup.mark(roots, host);
            uncountGarbage(host);
            space.sweepAll(start, end, wantedWords, host);
        }
    }

    /** Without this, a live object that a dead cycle refers to would never be freed by its count. */
    private void uncountGarbage(Host host) {
        long work = 0;
        for (int cell = start; cell < end; ) {
            work++;
            long first = memory.loadPlain(cell);
            if (Gap.is(first)) {
                cell += Gap.words(first);
                continue;
            }
            long header = memory.loadPlain(cell + 1);
            int deadFields = (header & Cells.MARK) == 0 ? Header.fields(header) : 0;
            for (int field = 0; field < deadFields; field++) {
                int child = (int) memory.loadPlain(Header.field(cell + 1, field));
                if (child != 0 && memory.loadBits(child, Cells.MARK) != 0) {
                    counts.decrement(child);
                    work++;
                }
                work += child == 0 ? 1 : 2;
            }
            work++;
            cell += Counts.CELLS.sizeOf(Header.words(header));
        }
        host.work(work);
    }

    /** Offers {@code refcount}. */
    public static final class Type extends NamedType {
        private static final long MOST_WORDS_FOR_LEAKS = 31 << 20;

        public Type() {
            super(
                    "refcount",
                    "counts references and frees an object when its last one goes; leaks cycles unless told to trace",
                    new Option("cycles", "leak", "leak, or trace: a backup trace frees them when the heap is full"));
        }

        @Override
        public Map<String, List<String>> optionValues() {
            return Map.of("cycles", List.of("leak", "trace"));
        }

        @Override
        public Collector create(Environment environment) {
            return new RefCount(
                    environment,
                    environment.options().choice("cycles", "leak", "trace").equals("trace"));
        }

        /** Nobody can tell how much will leak, so there is room for all that is ever allocated, up to a limit. */
        @Override
        public Sizing sizeForRun(Demand demand) {
            long neverFreed = Math.min(demand.totalWords() + demand.objects(), MOST_WORDS_FOR_LEAKS);
            return new Sizing(Math.max(4 * demand.liveWords(), neverFreed + (1 << 20)), Map.of());
        }

        @Override
        public Sizing sizeForCheck(Demand demand) {
            return new Sizing(demand.objects() * Counts.CELLS.sizeOf(demand.largestObjectWords()), Map.of());
        }
    }
}
