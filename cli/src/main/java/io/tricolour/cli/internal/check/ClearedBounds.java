package io.tricolour.cli.internal.check;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.Deepening;
import io.tricolour.support.internal.io.AtomicFile;
import io.tricolour.support.internal.io.Shutdown;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the searches of {@code --any-program}, and tells each bound as it is cleared. While it is open, Ctrl-C ends the
 * searches and waits for their results to be printed.
 */
final class ClearedBounds implements AutoCloseable {
    private final Console console;
    private final @Nullable Path file;
    private final StringBuilder lines = new StringBuilder();
    private final Shutdown.Registration registration = Shutdown.onInterrupt(() -> {});

    ClearedBounds(Console console, @Nullable Path file) {
        this.console = console;
        this.file = file;
        if (file != null) {
            // What an earlier command cleared must not pass for this one's.
            AtomicFile.write(file, "");
        }
    }

    /** Any thread may call it. */
    CheckResult search(Check check, long maxStates, LongConsumer progress) {
        LongConsumer watchful = states -> {
            progress.accept(states);
            if (Shutdown.hasBegun()) {
                Thread.currentThread().interrupt();
            }
        };
        try {
            return Deepening.run(check, maxStates, watchful, bound -> tell(check, bound));
        } finally {
            if (Shutdown.hasBegun()) {
                Thread.interrupted();
            }
        }
    }

    private synchronized void tell(Check check, Deepening.Cleared bound) {
        String line = String.format(
                Locale.ROOT,
                "%s cleared %s (%,d states, %.1f s)",
                check.id(),
                bound.describe(),
                bound.states(),
                bound.seconds());
        if (console.isJson()) {
            console.note(line);
        } else {
            console.println(line);
        }
        if (file != null) {
            AtomicFile.write(file, lines.append(line).append('\n').toString());
        }
    }

    @Override
    public void close() {
        registration.close();
    }
}
