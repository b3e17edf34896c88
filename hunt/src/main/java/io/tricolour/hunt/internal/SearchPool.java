package io.tricolour.hunt.internal;

import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.explorer.internal.check.VariedSearch;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.variation.Strand;
import io.tricolour.explorer.internal.variation.Variation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The hunt's other engine: strands of varied programs, each searched exhaustively. Any thread may take a turn. */
final class SearchPool {
    private static final int WORK_OF_ONE_SEARCH = 20_000;

    private static final class Line {
        final Strand strand;
        final Variation variation;
        Variation.Tally tally = Variation.Tally.NONE;
        Variation.@Nullable Found found;

        Line(Strand strand, Variation variation) {
            this.strand = strand;
            this.variation = variation;
        }

        /** In batches of a bare check, whose shares of the strands a hunt keeps. */
        double progress() {
            return (double) variation.work() / strand.workOfABatch();
        }
    }

    private final Variation.Target target;
    private final @Nullable String fault;
    private final double batches;
    private final List<Line> lines = new ArrayList<>();
    private final Queue<Line> idle = new PriorityQueue<>(Comparator.comparingDouble(Line::progress));

    /** Each strand is followed from each seed, until it has done as much work as in so many batches. */
    SearchPool(Hunt hunt, long[] seeds, double batches) {
        this.batches = batches;
        this.fault = hunt.fault();
        this.target =
                new Variation.Target(hunt.collector(), hunt.options(), MemoryModel.ARM, null, Variation.USUAL_CAP);
        for (long seed : seeds) {
            for (Strand strand : Strand.values()) {
                if (Subject.of(hunt.collector(), hunt.options(), strand.seeds().get(0))
                        .isSupported()) {
                    lines.add(new Line(strand, new Variation(strand, target, seed)));
                }
            }
        }
        lines.stream()
                .filter(line -> batches * line.strand.workOfABatch() >= WORK_OF_ONE_SEARCH)
                .forEach(idle::add);
    }

    /** Searches one program of the strand that is furthest behind. False if no strand is free to go on. */
    boolean searchNext() {
        Line line = take();
        if (line != null) {
            giveBack(line, line.variation.next().orElse(null));
        }
        return line != null;
    }

    private synchronized @Nullable Line take() {
        return idle.poll();
    }

    private synchronized void giveBack(Line line, Variation.@Nullable Found found) {
        line.tally = line.variation.tally();
        line.found = found;
        if (found == null && line.progress() < batches) {
            idle.add(line);
        }
    }

    /** That of the first strand that has one. */
    synchronized Optional<Variation.Found> failure() {
        return lines.stream()
                .flatMap(line -> Optional.ofNullable(line.found).stream())
                .findFirst();
    }

    HuntResult.Found explain(Variation.Found found) {
        CheckResult told = VariedSearch.tell(target, fault, found);
        Counterexample counterexample = Objects.requireNonNull(told.counterexample());
        return new HuntResult.Found(
                null, VariedSearch.leadIn(counterexample), counterexample, Objects.requireNonNull(told.story()));
    }

    synchronized Variation.Tally tally() {
        return lines.stream().map(line -> line.tally).reduce(Variation.Tally.NONE, Variation.Tally::plus);
    }
}
