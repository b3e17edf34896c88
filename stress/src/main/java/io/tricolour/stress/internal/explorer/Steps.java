package io.tricolour.stress.internal.explorer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that one actor can do next from one position, on any memory that has the same words under the footprint. */
final class Steps {
    /** One macro step. Its moves are there only in a search for a schedule. */
    record Way(Writes writes, Position to, List<Move> moves) {}

    /** What a macro step runs into. */
    record Wreck(Failure failure, List<Move> moves) {}

    final Way[] ways;
    final Footprint footprint;

    /** All that conflicts with the steps' prefixes. */
    final Footprint prefixGuard;

    /** The first of the steps that ends the search. */
    final @Nullable Wreck wreck;

    Steps(List<Way> ways, Footprint footprint, Footprint prefixGuard, @Nullable Wreck wreck) {
        this.ways = ways.toArray(Way[]::new);
        this.footprint = footprint;
        this.prefixGuard = prefixGuard;
        this.wreck = wreck;
    }
}
