package io.tricolour.core.internal.driver;

import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.SavedState;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An actor's saved state between two steps. Equal if the saved values are. */
public final class LocalState {
    private final long[] values;

    private LocalState(long[] values) {
        this.values = values;
    }

    public static LocalState of(Actor actor) {
        class Saver implements SavedState {
            private long[] saved = new long[16];
            private int count;

            @Override
            public long keep(long value) {
                if (count == saved.length) {
                    saved = Arrays.copyOf(saved, 2 * count);
                }
                saved[count++] = value;
                return value;
            }
        }
        Saver saver = new Saver();
        actor.keepState(saver);
        return new LocalState(Arrays.copyOf(saver.saved, saver.count));
    }

    public void restore(Actor actor) {
        actor.keepState(new SavedState() {
            private int next;

            @Override
            public long keep(long value) {
                if (next == values.length) {
                    throw new IllegalStateException("keepState restores more fields than it saved");
                }
                return values[next++];
            }
        });
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LocalState localState && Arrays.equals(values, localState.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
