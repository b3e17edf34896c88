package io.tricolour.explorer.internal.check;

import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.search.Result;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.explorer.internal.story.StoryText;
import io.tricolour.explorer.internal.variation.Variation;
import io.tricolour.support.internal.results.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finished check.
 *
 * @param counterexample there when violated, and when a schedule shows why the search is inconclusive
 * @param story of that counterexample
 * @param cleared the bounds that a search of any program found safe on its way
 * @param varied how the programs of a batch fared
 */
public record CheckResult(
        Check check,
        Result search,
        double seconds,
        @Nullable Counterexample counterexample,
        @Nullable Story story,
        List<Deepening.Cleared> cleared,
        Variation.Tally varied) {
    public CheckResult(
            Check check,
            Result search,
            double seconds,
            @Nullable Counterexample counterexample,
            @Nullable Story story) {
        this(check, search, seconds, counterexample, story, List.of(), Variation.Tally.NONE);
    }

    public Verdict verdict() {
        return search.verdict();
    }

    /** Whether the search ended at this limit on its states, with nothing found. */
    public boolean hasReached(long limit) {
        return verdict() == Verdict.INCONCLUSIVE && search.states() >= limit;
    }

    public boolean isHeapExhausted() {
        return story != null && story.invariant().equals(Failure.HEAP_EXHAUSTED);
    }

    /** The verdict and its cause, in a line. */
    public String summary() {
        return switch (verdict()) {
            case SAFE -> "safe";
            case VIOLATED -> story == null ? "violated" : story.invariant() + ": " + story.message();
            case INCONCLUSIVE -> "inconclusive: " + search.reason();
        };
    }

    /** The story as text, or nothing. */
    public String storyText(boolean raw) {
        if (story == null) {
            return "";
        }
        String program = check.programs() instanceof Programs.Varied && counterexample != null
                ? VariedSearch.leadIn(counterexample) + "\n"
                : "";
        return program + StoryText.of(story, raw);
    }
}
