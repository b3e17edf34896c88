package io.tricolour.concurrent.parts;

import io.tricolour.core.PauseKind;
import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.SavedState;

/**
 * One mutator's search of a bitmap for free blocks in a row. First fit keeps long runs free, but reads the same full
 * words for each object, which is quadratic. So in a long bitmap a search goes on where the last one ended, and starts
 * over only when enough blocks have been taken to pay for that. What it reads is reported as work, and a long search as a
 * pause. It belongs to the mutator's state and thread.
 */
public final class RunSearch implements Actor {
    /** What a search returns that finds nothing. */
    public static final int NONE = -1;

    private static final int MOST_WORDS_FOR_FIRST_FIT = 64;
    // Below this much work, timing a search would cost about as much as the search.
    private static final int MOST_UNTIMED_WORDS = 512;
    private static final int BLOCKS_TAKEN_PER_WORD_READ_AGAIN = 2;

    /** Blocks that are numbered in the order of the search. */
    @FunctionalInterface
    public interface Bitmap {
        /** Takes the first run that begins from {@code from} up to about {@code to}, and returns its start or {@link #NONE}. */
        int takeRun(int count, int from, int to);
    }

    private final Bitmap bitmap;
    private final int blocks;
    private final int blocksInAWord;
    private final Host host;
    private int rover;
    private int takenSinceStart;

    /** For the mutator that reports to {@code host}. */
    public RunSearch(Bitmap bitmap, int blocks, int blocksInAWord, Host host) {
        this.bitmap = bitmap;
        this.blocks = blocks;
        this.blocksInAWord = blocksInAWord;
        this.host = host;
    }

    /** Takes {@code count} blocks in a row and returns the first, or {@link #NONE} if there is no such run anywhere. */
    public int take(int count) {
        int near = Math.min(blocks, rover + MOST_UNTIMED_WORDS * blocksInAWord);
        int first = search(count, rover, near);
        if (first == NONE && near - rover < blocks) {
            host.beginPause(PauseKind.ASSIST);
            first = search(count, near, blocks);
            first = first != NONE ? first : search(count, 0, rover);
            host.endPause();
        }
        if (first != NONE && roves()) {
            rover = first + count;
            takenSinceStart += count;
            if (takenSinceStart >= BLOCKS_TAKEN_PER_WORD_READ_AGAIN * (rover / blocksInAWord)) {
                rover = 0;
                takenSinceStart = 0;
            }
        }
        return first;
    }

    private int search(int count, int from, int to) {
        int first = bitmap.takeRun(count, from, to);
        host.work(((first == NONE ? to : first) - from) / blocksInAWord);
        return first;
    }

    private boolean roves() {
        return blocks > MOST_WORDS_FOR_FIRST_FIT * blocksInAWord;
    }

    @Override
    public void keepState(SavedState state) {
        if (roves()) {
            rover = state.keep(rover);
            takenSinceStart = state.keep(takenSinceStart);
        }
    }
}
