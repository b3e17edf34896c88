package io.tricolour.explorer.internal.orderings;

import io.tricolour.explorer.internal.memory.CallSite;
import io.tricolour.support.internal.io.TextReader;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Why our own code keeps an ordering that no search shows to be needed. A reason goes by method, not by line. */
final class Reasons {
    private static final String PACKAGE = "io.tricolour.";

    static final Map<String, String> BY_KEY = TextReader.table(Reasons.class, "reasons.tsv")
            .collect(Collectors.toUnmodifiableMap(row -> row[0] + " " + row[1], row -> row[2]));

    private Reasons() {}

    static @Nullable String of(CallSite site) {
        return site.type().startsWith(PACKAGE) ? BY_KEY.get(key(site)) : null;
    }

    static String key(CallSite site) {
        return site.caller() + " " + site.access();
    }
}
