package io.tricolour.baselines.internal.marksweep;

import io.tricolour.baselines.internal.space.CellMutator;
import io.tricolour.baselines.internal.space.Cells;
import io.tricolour.baselines.internal.space.FreeStore;
import io.tricolour.baselines.internal.space.SweptCollector;
import io.tricolour.baselines.internal.space.Wilderness;
import io.tricolour.baselines.internal.trace.Marker;
import io.tricolour.core.parts.WeakList;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;

/**
 * McCarthy's collector. Nothing moves.
 *
 * <ol>
 *   <li>Mark every object that the roots lead to.
 *   <li>Sweep the heap from the bottom up: each run of unmarked objects and free chunks becomes one free chunk.
 *       Quick Fit takes them back one by one instead.
 * </ol>
 */
final class MarkSweep extends SweptCollector {
    private final Marker marker;
    private final Wilderness wilderness;
    private final int bufferWords;

    MarkSweep(
            Environment environment,
            Marker marker,
            FreeStore store,
            Wilderness wilderness,
            Cells cells,
            int bufferWords) {
        super(environment, new WeakList(environment), cells, () -> store);
        this.marker = marker;
        this.wilderness = wilderness;
        this.bufferWords = bufferWords;
    }

    @Override
    public void initialise() {
        super.initialise();
        marker.initialise();
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new CellMutator(this, id, host, space, bufferWords, cells, marker::noteFor);
    }

    @Override
    protected void reclaim(int wantedWords, Host host) {
        marker.mark(roots, host);
        sweepWeakReferences(marker::survivor, host);
        space.sweepAll(start, end, wantedWords, host);
        wilderness.collected(space.usedWords(), space::hasRoom);
    }
}
