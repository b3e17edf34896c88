package io.tricolour.explorer.internal.check;

import io.tricolour.explorer.internal.search.Result;
import io.tricolour.explorer.internal.variation.Strand;
import io.tricolour.explorer.internal.variation.Variation;
import io.tricolour.support.internal.results.Verdict;
import io.tricolour.support.internal.watch.Deadline;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs a fixed batch of varied programs as one check, and tells the story of a program that fails. */
public final class VariedSearch {
    private static final long SEED_OF_THE_BATCH = 0;

    private VariedSearch() {}

    static CheckResult run(Check check, Programs.Varied batch, long maxStates, LongConsumer progress) {
        long start = System.nanoTime();
        Variation.Target target = new Variation.Target(
                check.collector(),
                check.options(),
                check.memory(),
                check.only(),
                Math.min(maxStates, batch.strand() == Strand.RACES ? Variation.LARGEST_CAP : Variation.USUAL_CAP));
        Variation variation = Variation.ofBatch(batch.strand(), target, SEED_OF_THE_BATCH);
        Optional<Variation.Found> found = Optional.empty();
        while (found.isEmpty()
                && variation.work() < batch.strand().workOfABatch()
                && !Thread.currentThread().isInterrupted()) {
            found = variation.next();
            progress.accept(variation.tally().states());
        }
        Variation.Tally tally = variation.tally();
        Optional<CheckResult> told = found.map(failing -> tell(target, check.fault(), failing));
        String doubt = Thread.currentThread().isInterrupted()
                ? "the search was interrupted"
                : tally.whole() == 0 ? "no program was searched to its end" : null;
        Result search = new Result(
                found.isPresent() ? Verdict.VIOLATED : doubt != null ? Verdict.INCONCLUSIVE : Verdict.SAFE,
                tally.states(),
                List.of(),
                tally.whole() > 0,
                tally.describe() + " (a search stops at " + target.cap() + " states)",
                found.isPresent() ? null : doubt,
                found.map(Variation.Found::failure).orElse(null),
                List.of(),
                variation.evidence());
        return new CheckResult(
                check,
                search,
                Deadline.secondsSince(start),
                told.map(CheckResult::counterexample).orElse(null),
                told.map(CheckResult::story).orElse(null),
                List.of(),
                tally);
    }

    /** What goes before its story, as nobody has seen the program before. */
    public static String leadIn(Counterexample found) {
        return found.source().orElseThrow() + "\nUnder " + found.check().memoryLabel() + ":";
    }

    /** Shrinks a failing program, and searches it again for its story. That last is brief, so even an interrupted thread gets to keep it. */
    public static CheckResult tell(Variation.Target target, @Nullable String fault, Variation.Found found) {
        Variation.Shrunk shrunk = found.shrinking().get();
        Check check = new Check(
                new Programs.Given(shrunk.scenario()),
                target.collector(),
                fault,
                target.options(),
                shrunk.memory(),
                target.only());
        boolean interrupted = Thread.interrupted();
        try {
            return check.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
