package io.tricolour.baselines.internal.bakerlists;

import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.Counters;
import io.tricolour.baselines.internal.space.Exclusion;
import io.tricolour.core.parts.NamedType;
import io.tricolour.core.parts.Reclaimer;
import io.tricolour.core.parts.RootSet;
import io.tricolour.core.parts.StopTheWorldCollector;
import io.tricolour.core.parts.StopTheWorldMutator;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Sizing;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Every cell is on one of four lists, so a collection's work depends on the reached objects alone.
 *
 * <ol>
 *   <li>Move what the roots refer to from Unreached to Unscanned.
 *   <li>Move each object from Unscanned to Scanned, and its children from Unreached to Unscanned.
 *   <li>Append what is left of Unreached to Free. Scanned is the new Unreached.
 * </ol>
 */
public final class BakerLists extends StopTheWorldCollector {
    // Two moves between lists, two looks at the head of Unscanned, and the header written and read again.
    private static final int WORK_PER_OBJECT = 2 * Rings.WORK_PER_MOVE + 4;

    private final Rings rings;
    private final ListedSpace space;
    private final Exclusion exclusion;
    private final int heapBase;
    private final int unscanned;
    private final int scanned;
    private final int objectsMarked;

    private BakerLists(Environment environment) {
        super(environment, new WeakList(environment));
        this.rings = new Rings(memory);
        this.space = new ListedSpace(environment, rings);
        this.exclusion = new Exclusion(environment);
        this.heapBase = environment.heapBase();
        this.unscanned = environment.reserve("unscanned list", 1);
        this.scanned = environment.reserve("scanned list", 1);
        this.objectsMarked = environment.counter(Counters.OBJECTS_MARKED);
    }

    @Override
    public void initialise() {
        space.initialise();
        rings.clear(unscanned);
        rings.clear(scanned);
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new Allocator(id, host);
    }

    @Override
    protected Reclaimer newReclaimer(Host host) {
        return () -> collect(host);
    }

    private void collect(Host host) {
        long epoch = space.beginEpoch(host);
        long work = 0;
        long objects = 0;
        long words = 0;
        for (int root = roots.first(); root != RootSet.END; root = roots.after(root)) {
            work += reach(root, epoch);
        }
        while (!rings.isEmpty(unscanned)) {
            int cell = rings.next(unscanned);
            rings.remove(cell);
            rings.addLast(scanned, cell);
            long header = memory.loadPlain(cell + 1);
            for (int field = 0; field < Header.fields(header); field++) {
                work += reach(Header.field(cell + 1, field), epoch);
            }
            words += ListedSpace.CELLS.sizeOf(Header.words(header));
            objects++;
        }
        sweepWeakReferences(object -> space.isAllocated(object) ? object : 0, host);
        space.endEpoch(scanned, words, host);
        host.count(objectsMarked, objects);
        host.work(work + WORK_PER_OBJECT * objects);
    }

    /** Follows a root or a field, and returns the number of words that it read. */
    private int reach(int address, long epoch) {
        int object = (int) memory.loadPlain(address);
        if (object == 0) {
            return 1;
        }
        long header = memory.loadPlain(object);
        if ((header & Header.FLAGS) != epoch) {
            memory.storePlain(object, (header & ~Header.FLAGS) | epoch);
            rings.remove(object - 1);
            rings.addFirst(unscanned, object - 1);
        }
        return 2;
    }

    private final class Allocator extends StopTheWorldMutator {
        Allocator(int id, Host host) {
            super(BakerLists.this, id, host);
        }

        @Override
        public boolean allocate(int into, int fields, int dataWords) {
            if (!exclusion.tryEnter()) {
                foundAllocatorBusy();
                return false;
            }
            int cell = space.take(ListedSpace.CELLS.sizeOf(1 + fields + dataWords), host);
            if (cell == ListedSpace.NO_CELL) {
                exclusion.exit();
                return false;
            }
            // Until it has its header, another allocation would take the cell for a free neighbour.
            memory.storePlain(cell + 1, Header.of(fields, dataWords) | space.epoch());
            exclusion.exit();
            memory.fill(cell + 2, fields + dataWords, 0);
            memory.storePlain(into, cell + 1);
            return true;
        }

        @Override
        protected boolean hasRoom(int words) {
            return space.bringToFront(ListedSpace.CELLS.sizeOf(words), host);
        }

        @Override
        protected void onLeave() {}
    }

    @Override
    public long usedWords() {
        return space.usedWords();
    }

    @Override
    public long wordsTakenBy(int objectWords) {
        return ListedSpace.CELLS.sizeOf(objectWords);
    }

    @Override
    public Colour colourAt(int address) {
        int object = Cells.objectCovering(memory, address, heapBase);
        return object != 0 && space.isAllocated(object) ? Colour.WHITE : Colour.FREE;
    }

    @Override
    public boolean isAllocated(int object) {
        return space.isAllocated(object);
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        space.forEachObject(visitor);
    }

    /** Offers {@code baker-lists}. */
    public static final class Type extends NamedType {
        public Type() {
            super(
                    "baker-lists",
                    "stops the world and moves reached objects between lists; what is left is free, with no sweep");
        }

        @Override
        public Collector create(Environment environment) {
            return new BakerLists(environment);
        }

        @Override
        public Sizing sizeForRun(Demand demand) {
            return new Sizing(Math.max(5 * demand.liveWords(), 1 << 20), Map.of());
        }

        @Override
        public Sizing sizeForCheck(Demand demand) {
            return new Sizing(demand.objects() * ListedSpace.CELLS.sizeOf(demand.largestObjectWords()), Map.of());
        }
    }
}
