package io.tricolour.dashboards.internal.serve;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code Host} headers that a server answers. Otherwise any web page could read it, by pointing a name of its own at
 * the server's address. The port does not matter, since a tunnel changes it.
 */
final class HostNames {
    private static final Pattern PORT = Pattern.compile(":\\d*$");
    private static final Pattern NUMERIC = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+(%.+)?]");

    private final InetAddress bound;
    private final Set<String> names = new HashSet<>();

    /** {@code given} is how the user named the address, if at all. */
    HostNames(InetAddress bound, @Nullable String given) {
        this.bound = bound;
        names.add(bound.getHostAddress());
        if (given != null) {
            names.add(given.toLowerCase(Locale.ROOT));
        }
        if (bound.isLoopbackAddress() || bound.isAnyLocalAddress()) {
            names.addAll(Set.of("localhost", "127.0.0.1", "[::1]"));
        }
        if (bound.isAnyLocalAddress()) {
            try {
                names.add(InetAddress.getLocalHost().getHostName().toLowerCase(Locale.ROOT));
            } catch (UnknownHostException nameless) {
                // Its addresses will do.
            }
        }
    }

    /** A request without the header is from no browser. */
    boolean accepts(@Nullable String header) {
        if (header == null) {
            return true;
        }
        String name = PORT.matcher(header.strip().toLowerCase(Locale.ROOT)).replaceFirst("");
        return names.contains(name) || (NUMERIC.matcher(name).matches() && isBoundTo(name));
    }

    private boolean isBoundTo(String numeric) {
        try {
            // In brackets it is parsed, and never looked up.
            return bound.isAnyLocalAddress()
                    || (numeric.startsWith("[")
                            && InetAddress.getByName(numeric).equals(bound));
        } catch (UnknownHostException malformed) {
            return false;
        }
    }
}
