package io.tricolour.concurrent.internal.classic;

import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;

/** The cycle of {@link Classic}, a root or a cell at a time. */
public class ClassicWorker implements Worker {
    private static final int IDLE = 0;
    private static final int ROOTS = 1;
    private static final int MARKING = 2;
    private static final int APPENDING = 3;

    private final Classic collector;
    private final Memory memory;
    private final Cells cells;
    private final Host host;
    private int stage = IDLE;
    private int index;
    private boolean foundGrey;

    public ClassicWorker(Classic collector, Host host) {
        this.collector = collector;
        this.memory = collector.memory;
        this.cells = collector.cells;
        this.host = host;
    }

    @Override
    public Step step(int budget) {
        if (stage == IDLE) {
            host.cycleStarted();
            memory.storeRelease(collector.phaseWord, Classic.MARK);
            stage = ROOTS;
        }
        int work = 0;
        while (work < budget && stage != IDLE) {
            work += stage == ROOTS ? shadeRoot() : stage == MARKING ? markCell() : appendCell();
        }
        host.work(work);
        if (stage != IDLE) {
            return Step.WORKED;
        }
        memory.storeRelease(collector.phaseWord, Classic.IDLE);
        host.cycleEnded();
        return Step.CYCLE_DONE;
    }

    /** A grey cell may have shaded one that the pass had gone by. */
    protected boolean needsAnotherPass(boolean passFoundGrey) {
        return passFoundGrey;
    }

    private int shadeRoot() {
        cells.tryShade((int) memory.loadVolatile(collector.rootAddress(index)));
        if (advance(collector.rootCount())) {
            stage = MARKING;
        }
        return 2;
    }

    private int markCell() {
        int cell = cells.at(index);
        int work = 1;
        if (memory.loadVolatile(Cells.colourWord(cell)) == Cells.GREY) {
            foundGrey = true;
            cells.tryShade((int) memory.loadVolatile(Cells.linkWord(cell)));
            int fields = Header.fields(memory.loadVolatile(cell));
            for (int field = 0; field < fields; field++) {
                cells.tryShade((int) memory.loadVolatile(Header.field(cell, field)));
            }
            memory.storeRelease(Cells.colourWord(cell), Cells.BLACK);
            work += 4 + 2 * fields;
        }
        if (advance(cells.count())) {
            if (!needsAnotherPass(foundGrey)) {
                memory.storeRelease(collector.phaseWord, Classic.APPEND);
                stage = APPENDING;
            }
            foundGrey = false;
        }
        return work;
    }

    private int appendCell() {
        int cell = cells.at(index);
        long colour = memory.loadVolatile(Cells.colourWord(cell));
        if (colour == Cells.WHITE) {
            append(cell);
        } else if (colour == Cells.BLACK) {
            // Volatile: a barrier must see this before the next cycle reads any reference.
            memory.storeVolatile(Cells.colourWord(cell), Cells.WHITE);
        }
        if (advance(cells.count())) {
            stage = IDLE;
        }
        return colour == Cells.WHITE ? cells.stride() + 1 : 2;
    }

    private void append(int cell) {
        memory.fill(cell, cells.objectWords(), 0);
        memory.storePlain(Cells.linkWord(cell), Cells.END);
        int tail = (int) memory.getAndSet(collector.freeTail, cell);
        if (tail == 0 || !memory.compareAndSet(Cells.linkWord(tail), Cells.END, cell)) {
            // The mutator has taken the old tail, so the list is empty.
            memory.storeVolatile(collector.freeHead, cell);
        }
    }

    /** Moves on, and says whether that ended the pass. */
    private boolean advance(int count) {
        index = index + 1 == count ? 0 : index + 1;
        return index == 0;
    }

    @Override
    public void keepState(SavedState state) {
        stage = state.keep(stage);
        index = state.keep(index);
        foundGrey = state.keep(foundGrey);
    }
}
