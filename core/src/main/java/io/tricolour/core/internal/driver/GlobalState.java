package io.tricolour.core.internal.driver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A memory and its actors at one moment, with every actor between two steps. Immutable. */
public final class GlobalState {
    private final long[] words;
    private final LocalState actors;

    public GlobalState(Actors run) {
        this.words = run.words().clone();
        this.actors = LocalState.of(run);
    }

    public void restore(Actors run) {
        System.arraycopy(words, 0, run.words(), 0, words.length);
        actors.restore(run);
    }

    boolean isThatOf(Actors run) {
        return actors.equals(LocalState.of(run)) && Arrays.equals(words, run.words());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GlobalState that && Arrays.equals(words, that.words) && actors.equals(that.actors);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(words) + actors.hashCode();
    }
}
