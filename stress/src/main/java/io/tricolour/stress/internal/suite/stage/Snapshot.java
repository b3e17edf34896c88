package io.tricolour.stress.internal.suite.stage;

import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.SavedState;
import java.util.Arrays;

/** A memory and its actors at one moment, with every actor between two steps. Immutable. */
public final class Snapshot {
    private final long[] words;
    private final long[] fields;

    public Snapshot(long[] words, Actor... actors) {
        Saver saver = new Saver();
        for (Actor actor : actors) {
            actor.keepState(saver);
        }
        this.words = words.clone();
        this.fields = Arrays.copyOf(saver.saved, saver.size);
    }

    /** Puts one actor where another of its kind is. */
    public static void handOver(Actor from, Actor to) {
        long[] noWords = {};
        new Snapshot(noWords, from).restore(noWords, to);
    }

    public void restore(long[] into, Actor... actors) {
        System.arraycopy(words, 0, into, 0, words.length);
        Restorer restorer = new Restorer(fields);
        for (Actor actor : actors) {
            actor.keepState(restorer);
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Snapshot that && Arrays.equals(words, that.words) && Arrays.equals(fields, that.fields);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(words) + Arrays.hashCode(fields);
    }

    private static final class Saver implements SavedState {
        private long[] saved = new long[32];
        private int size;

        @Override
        public long keep(long value) {
            if (size == saved.length) {
                saved = Arrays.copyOf(saved, 2 * size);
            }
            saved[size++] = value;
            return value;
        }
    }

    private static final class Restorer implements SavedState {
        private final long[] saved;
        private int next;

        Restorer(long[] saved) {
            this.saved = saved;
        }

        @Override
        public long keep(long value) {
            return saved[next++];
        }
    }
}
