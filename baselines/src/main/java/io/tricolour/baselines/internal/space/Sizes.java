package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;

/** Reads options that are sizes. Users give bytes, and collectors want words. */
public final class Sizes {
    public static final String AUTO = "auto";

    public static final Option BUFFER = new Option(
            "buffer", AUTO, "a mutator's allocation buffer; auto is at most 4k, and 0 takes each object by itself");

    private static final int CACHE_SIZED_BUFFER_WORDS = 512;
    private static final int FEWEST_BUFFERS = 64;
    private static final long LARGEST_BYTES = 8L << 30;

    private Sizes() {}

    public static int words(Options options, String name, int leastWords, int mostWords) {
        return (int) (options.bytes(name, bytesOf(leastWords), bytesOf(mostWords)) / Long.BYTES);
    }

    /** A size that may be larger than the heap. */
    public static int words(Options options, String name, int leastWords) {
        return words(options, name, leastWords, (int) (LARGEST_BYTES / Long.BYTES));
    }

    public static int wordsOrAuto(Options options, String name, int autoWords, int mostWords) {
        return options.text(name).equals(AUTO) ? autoWords : words(options, name, 1, Math.max(1, mostWords));
    }

    public static int bufferWords(Options options, int spaceWords) {
        return options.text(BUFFER.name()).equals(AUTO)
                ? Math.min(CACHE_SIZED_BUFFER_WORDS, spaceWords / FEWEST_BUFFERS)
                : words(options, BUFFER.name(), 0);
    }

    /** The value to give an option. */
    public static String text(long words) {
        return Long.toString(bytesOf(Math.max(1, words)));
    }

    private static long bytesOf(long words) {
        return words * Long.BYTES;
    }
}
