package io.tricolour.explorer.internal.orderings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tricolour.explorer.internal.memory.CallSite;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Why our own code keeps an ordering that no search shows to be needed. A reason goes by method, not by line. */
final class Reasons {
    private static final String PACKAGE = "io.tricolour.";

    private final Map<String, String> byKey;

    Reasons() {
        try (InputStream table = Objects.requireNonNull(Reasons.class.getResourceAsStream("reasons.tsv"))) {
            byKey = new String(table.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split("\t", -1))
                    .collect(Collectors.toUnmodifiableMap(row -> row[0] + " " + row[1], row -> row[2]));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @Nullable
    String of(CallSite site) {
        return site.type().startsWith(PACKAGE) ? byKey.get(key(site)) : null;
    }

    static String key(CallSite site) {
        return site.caller() + " " + site.access();
    }

    Map<String, String> all() {
        return byKey;
    }
}
