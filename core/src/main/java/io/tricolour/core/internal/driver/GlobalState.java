package io.tricolour.core.internal.driver;

import io.tricolour.core.spi.Actor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A memory and its actors at one moment, with every actor between two steps. Immutable. */
public final class GlobalState {
    private final long[] words;
    private final LocalState actors;

    public GlobalState(long[] words, Actor... actors) {
        this.words = words.clone();
        this.actors = LocalState.of(together(actors));
    }

    public void restore(long[] into, Actor... actors) {
        System.arraycopy(words, 0, into, 0, words.length);
        this.actors.restore(together(actors));
    }

    private static Actor together(Actor[] actors) {
        return state -> {
            for (Actor actor : actors) {
                actor.keepState(state);
            }
        };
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
