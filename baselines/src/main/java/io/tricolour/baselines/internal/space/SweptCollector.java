package io.tricolour.baselines.internal.space;

import io.tricolour.core.parts.Reclaimer;
import io.tricolour.core.parts.StopTheWorldCollector;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A collector whose whole heap is one {@link SweptSpace}. */
public abstract class SweptCollector extends StopTheWorldCollector {
    protected final Cells cells;
    protected final SweptSpace space;
    protected final int start;
    protected final int end;

    /** The store is asked for once the words for stopping are reserved. */
    protected SweptCollector(
            Environment environment, @Nullable WeakList weakList, Cells cells, Supplier<FreeStore> store) {
        super(environment, weakList);
        this.cells = cells;
        this.space = new SweptSpace(environment, cells, store.get());
        this.start = environment.heapBase();
        this.end = start + (environment.heapWords() & -cells.granule());
    }

    /** Collects for a cell of this size that did not fit, or with 0 because a cycle was asked for. */
    protected abstract void reclaim(int wantedWords, Host host);

    @Override
    public void initialise() {
        space.clear();
        space.addRange(start, start, end);
    }

    @Override
    protected Reclaimer newReclaimer(Host host) {
        return new Reclaimer() {
            @Override
            public void collect() {
                reclaim(0, host);
            }

            @Override
            public void collectFor(int words) {
                reclaim(cells.sizeOf(words), host);
            }
        };
    }

    @Override
    public long usedWords() {
        return space.usedWords();
    }

    @Override
    public long wordsTakenBy(int objectWords) {
        return cells.sizeOf(objectWords);
    }

    @Override
    public Colour colourAt(int address) {
        return space.colourAt(address, start);
    }

    @Override
    public boolean isAllocated(int object) {
        return space.isAllocated(object);
    }

    @Override
    public void forEachObject(IntConsumer visitor) {
        cells.forEachObject(memory, start, end, visitor);
    }
}
