package io.tricolour.concurrent.internal.classic;

import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Invariant;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Roots;
import io.tricolour.core.spi.Worker;
import java.util.EnumSet;
import java.util.Set;

/**
 * On-the-fly collection as first published: no handshake, no work list, and a barrier that is always on.
 *
 * <ol>
 *   <li><b>Shade the roots.</b> The head of the free list is one, so free cells are marked like any others.
 *   <li><b>Mark.</b> Pass over the cells; for each grey one, shade what it refers to and blacken it. Stop after a pass
 *       that finds none.
 *   <li><b>Append.</b> Pass over the cells once more: the white go to the tail of the free list, the black turn white.
 * </ol>
 *
 * <p>The mutator stores and then shades, also when it writes a root slot. Between the two, black may point to white; but
 * the target was reachable before the store, and a lone mutator cannot cut that path until it has shaded. A second one
 * can (scenario {@code two-mutators}). Shading first is wrong as well: a whole cycle may pass before the store, and
 * whiten the target again ({@code hide-by-copy} with the fault {@code shade-first}).
 *
 * <p>Subclasses replace one part to make a fault.
 */
public class Classic implements Collector {
    static final int IDLE = 0;
    static final int MARK = 1;
    static final int APPEND = 2;

    final Memory memory;
    final Roots roots;
    final Cells cells;
    final int slowPaths;
    /** The collector's own roots: the head of the free list, then a scratch slot for each mutator. */
    final int freeHead;

    /** The cell appended last, or 0 once the mutator has taken it. */
    final int freeTail;
    // The algorithm reads neither of these. They tell the checkers which invariant applies, and to which field.
    final int phaseWord;
    final int storesInProgress;

    public Classic(Environment environment) {
        long cellBytes = environment.options().bytes(ClassicType.CELL, Long.BYTES, ClassicType.MAX_CELL_BYTES);
        this.memory = environment.memory();
        this.roots = environment.roots();
        this.cells = new Cells(environment, (int) (cellBytes / Long.BYTES));
        this.slowPaths = environment.counter(HeapStatistics.BARRIER_SLOW_PATHS);
        this.freeHead = environment.reserve("free list head and scratch roots", 1 + roots.mutators());
        this.freeTail = environment.reserve("free list tail", 1);
        this.phaseWord = environment.reserve("phase", 1);
        this.storesInProgress = environment.reserve("store in progress", roots.mutators());
    }

    @Override
    public Set<Invariant> promises() {
        return EnumSet.of(
                Invariant.NO_BLACK_TO_WHITE,
                Invariant.NO_LOST_OBJECT,
                Invariant.COLLECTED_IN_TWO_CYCLES,
                Invariant.FORBIDDEN_OUTCOME,
                Invariant.NO_DEADLOCK);
    }

    @Override
    public void initialise() {
        cells.initialise();
        memory.storePlain(freeHead, cells.at(0));
        memory.storePlain(freeTail, cells.at(cells.count() - 1));
    }

    @Override
    public MutatorContext newMutator(int id, Host host) {
        return new ClassicMutator(this, id, host);
    }

    @Override
    public Worker newWorker(Host host) {
        return new ClassicWorker(this, host);
    }

    @Override
    public boolean hasThread() {
        return true;
    }

    @Override
    public Inspector inspector() {
        return new ClassicInspector(this);
    }

    int rootCount() {
        return roots.globals() + roots.mutators() * roots.slots() + 1 + roots.mutators();
    }

    int rootAddress(int index) {
        int slot = index - roots.globals();
        int own = slot - roots.mutators() * roots.slots();
        if (slot < 0) {
            return roots.global(index);
        }
        return own < 0 ? roots.slot(slot / roots.slots(), slot % roots.slots()) : freeHead + own;
    }
}
