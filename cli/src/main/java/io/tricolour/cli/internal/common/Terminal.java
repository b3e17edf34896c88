package io.tricolour.cli.internal.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Help.Ansi;

/** What the output streams can show. */
public record Terminal(boolean showsColour, boolean showsProgress) {
    /** For files and pipes. */
    public static final Terminal NONE = new Terminal(false, false);

    public static Terminal detect() {
        return of(isTerminal(1), isTerminal(2), System.getenv());
    }

    static Terminal of(boolean outIsTerminal, boolean errIsTerminal, Map<String, String> environment) {
        if ("dumb".equals(environment.get("TERM"))) {
            return NONE;
        }
        return new Terminal(
                outIsTerminal && environment.getOrDefault("NO_COLOR", "").isEmpty(), errIsTerminal);
    }

    /** The JDK knows only whether input and output are both terminals, so Linux is asked directly. */
    private static boolean isTerminal(int descriptor) {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return Ansi.AUTO.enabled();
        }
    }
}
