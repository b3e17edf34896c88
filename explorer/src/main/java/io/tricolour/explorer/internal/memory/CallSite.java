package io.tricolour.explorer.internal.memory;

import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The calls of one ordered method of {@code Memory} on one line of a collector.
 *
 * @param type the binary name of the class
 * @param line 0 if the class was compiled without line numbers
 * @param access a key of {@link #ONE_STEP_WEAKER}
 */
public record CallSite(String type, String method, String file, int line, String access)
        implements Comparable<CallSite> {
    /** An atomic update has no weaker form, and so no site. */
    public static final Map<String, String> ONE_STEP_WEAKER = Map.of(
            "loadVolatile", "loadAcquire",
            "loadAcquire", "loadPlain",
            "storeVolatile", "storeRelease",
            "storeRelease", "storePlain",
            "fence", "nothing");

    private static final Comparator<CallSite> ORDER = Comparator.comparing(CallSite::file)
            .thenComparingInt(CallSite::line)
            .thenComparing(CallSite::access)
            .thenComparing(CallSite::type)
            .thenComparing(CallSite::method);

    /** For a class file that may lack the name of its source, or its lines. */
    public static CallSite of(String type, String method, @Nullable String file, int line, String access) {
        return new CallSite(type, method, file != null ? file : simple(type) + ".class", Math.max(0, line), access);
    }

    /** Such as {@code Marks.java:42}. */
    public String place() {
        return line == 0 ? file : file + ":" + line;
    }

    /** Such as {@code Marks.shade}. */
    public String caller() {
        return simple(type) + "." + method;
    }

    private static String simple(String type) {
        return type.substring(type.lastIndexOf('.') + 1);
    }

    @Override
    public int compareTo(CallSite other) {
        return ORDER.compare(this, other);
    }
}
