package io.tricolour.explorer.internal.automaton;

import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.memory.Footprint;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.storage.Writes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that one actor can do next from one position, on any memory that has the same words under the footprint. */
public final class Steps {
    /**
     * One macro step. Its moves are there only in a search for a schedule.
     *
     * @param late the number of the late store afterwards, or 0
     * @param overtakes whether it gains something by coming before the late store
     * @param trace under arm the number of its row of accesses, unless it stands for several
     */
    public record Way(Writes writes, Position to, int late, boolean overtakes, int trace, List<Move> moves) {
        public static final int NO_TRACE = -1;
    }

    /** What a macro step runs into. */
    public record Wreck(Failure failure, List<Move> moves) {}

    public final Way[] ways;

    /** The writes of each way and the id of the position that it leads to, which are often all that a search needs to fetch. */
    public final Writes[] writes;

    public final int[] ends;
    public final Footprint footprint;

    /** All that conflicts with the steps' prefixes. */
    public final Footprint prefixGuard;

    /** The first of the steps that ends the search. */
    public final @Nullable Wreck wreck;

    public Steps(List<Way> ways, Footprint footprint, Footprint prefixGuard, @Nullable Wreck wreck) {
        this.ways = ways.toArray(Way[]::new);
        this.writes = new Writes[this.ways.length];
        this.ends = new int[this.ways.length];
        for (int i = 0; i < ends.length; i++) {
            writes[i] = this.ways[i].writes;
            ends[i] = this.ways[i].to.id;
        }
        this.footprint = footprint;
        this.prefixGuard = prefixGuard;
        this.wreck = wreck;
    }
}
