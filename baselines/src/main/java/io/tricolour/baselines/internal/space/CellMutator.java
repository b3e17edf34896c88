package io.tricolour.baselines.internal.space;

import io.tricolour.core.parts.StopTheWorldCollector;
import io.tricolour.core.spi.Host;
import java.util.function.IntToLongFunction;

/** Allocates objects in {@link Cells}. */
public final class CellMutator extends BufferedMutator {
    private final Cells cells;
    private final IntToLongFunction noteForFields;

    public CellMutator(
            StopTheWorldCollector collector,
            int id,
            Host host,
            Space space,
            int bufferWords,
            Cells cells,
            IntToLongFunction noteForFields) {
        super(collector, id, host, space, bufferWords);
        this.cells = cells;
        this.noteForFields = noteForFields;
    }

    @Override
    public boolean allocate(int into, int fields, int dataWords) {
        int cell = claim(cells.sizeOf(1 + fields + dataWords));
        if (cell != NO_CELL && cells.prefix() != 0) {
            memory.storePlain(cell++, noteForFields.applyAsLong(fields));
        }
        return place(cell, into, fields, dataWords);
    }

    @Override
    protected boolean hasRoom(int words) {
        return super.hasRoom(cells.sizeOf(words));
    }
}
