package io.tricolour.stress.internal.check;

import io.tricolour.stress.internal.explorer.Failure;
import io.tricolour.stress.internal.explorer.Result;
import io.tricolour.stress.internal.explorer.Verdict;
import io.tricolour.stress.internal.story.Story;
import io.tricolour.stress.internal.story.StoryText;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A finished check.
 *
 * @param counterexample there when violated, and when a schedule shows why the search is inconclusive
 * @param story of that counterexample
 */
public record CheckResult(
        Check check,
        Result search,
        double seconds,
        @Nullable Counterexample counterexample,
        @Nullable Story story) {
    public Verdict verdict() {
        return search.verdict();
    }

    public String verdictLabel() {
        return verdict().name().toLowerCase(Locale.ROOT);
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
        return story == null ? "" : StoryText.of(story, raw);
    }
}
