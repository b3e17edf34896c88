package io.tricolour.baselines.internal.marksweep;

import io.tricolour.baselines.internal.space.CellMutator;
import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.FreeStore;
import io.tricolour.baselines.internal.space.SweptSpace;
import io.tricolour.baselines.internal.space.Wilderness;
import io.tricolour.baselines.internal.trace.Marker;
import io.tricolour.core.parts.Reclaimer;
import io.tricolour.core.parts.StopTheWorldCollector;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import java.util.function.IntConsumer;

/**
 * McCarthy's collector. Nothing moves.
 *
 * <ol>
 *   <li>Mark every object that the roots lead to.
 *   <li>Sweep the heap from the bottom up: each run of unmarked objects and free chunks becomes one free chunk.
 *       Quick Fit takes them back one by one instead.
 * </ol>
 */
final class MarkSweep extends StopTheWorldCollector {
    private final Marker marker;
    private final Cells cells;
    private final SweptSpace space;
    private final Wilderness wilderness;
    private final int bufferWords;
    private final int start;
    private final int end;

    MarkSweep(
            Environment environment,
            Marker marker,
            FreeStore store,
            Wilderness wilderness,
            Cells cells,
            int bufferWords) {
        super(environment, new WeakList(environment));
        this.marker = marker;
        this.cells = cells;
        this.space = new SweptSpace(environment, cells, store);
        this.wilderness = wilderness;
        this.bufferWords = bufferWords;
        this.start = environment.heapBase();
        this.end = start + (environment.heapWords() & -cells.granule());
    }

    @Override
    public void initialise() {
        space.clear();
        space.addRange(start, start, end);
        marker.initialise();
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new CellMutator(this, id, host, space, bufferWords, cells, marker::noteFor);
    }

    @Override
    protected Reclaimer newReclaimer(Host host) {
        return new Reclaimer() {
            @Override
            public void collect() {
                markAndSweep(0, host);
            }

            @Override
            public void collectFor(int words) {
                markAndSweep(cells.sizeOf(words), host);
            }
        };
    }

    private void markAndSweep(int wantedWords, Host host) {
        marker.mark(roots, host);
        sweepWeakReferences(marker::survivor, host);
        space.sweepAll(start, end, wantedWords, host);
        wilderness.collected(space.usedWords(), space::hasRoom);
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
