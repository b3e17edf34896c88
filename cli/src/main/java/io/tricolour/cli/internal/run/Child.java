package io.tricolour.cli.internal.run;

import io.tricolour.cli.internal.Main;
import io.tricolour.cli.internal.common.ExitCode;
import java.io.IOException;
import java.io.OutputStream;

/** The command as {@code compare} starts it. It ends with its parent, even one that was killed outright. */
final class Child {
    private Child() {}

    public static void main(String[] arguments) {
        Thread watchdog = new Thread(Child::haltWhenOrphaned, "tricolour-watchdog");
        watchdog.setDaemon(true);
        watchdog.start();
        Main.main(arguments);
    }

    /** The parent holds the other end of standard input, and never writes to it. */
    private static void haltWhenOrphaned() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException ignored) {
            // A broken pipe means the same as a closed one.
        }
        Runtime.getRuntime().halt(ExitCode.INCONCLUSIVE.code());
    }
}
