package io.tricolour.cli.internal.check;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.Json;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.support.internal.io.AtomicFile;
import java.nio.file.Path;
import java.util.Optional;

/** What {@code --save} does. */
public final class SavedCounterexample {
    private SavedCounterexample() {}

    public static void write(Optional<Counterexample> first, Path file, Console console) {
        first.ifPresentOrElse(
                found -> {
                    AtomicFile.write(file, Json.format(found.toJson()) + "\n");
                    console.println(
                            "Saved " + found.check().id() + " to " + file + "; 'tricolour replay' runs it again.");
                },
                () -> console.warn("no schedule fails, so " + file + " was not written"));
    }
}
