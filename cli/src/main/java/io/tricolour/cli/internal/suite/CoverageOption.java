package io.tricolour.cli.internal.suite;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.Output;
import io.tricolour.cli.internal.common.Table;
import io.tricolour.explorer.internal.coverage.Coverage;
import io.tricolour.explorer.internal.coverage.Reach;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin. A command {@link #begin}s with it, runs the collectors that it counts, and ends with {@link #conclude}. */
public final class CoverageOption {
    private static final int BEFORE_THE_REPORT = 890;

    @Option(
            names = "--coverage",
            order = BEFORE_THE_REPORT,
            description = "Lists the collector's branches that did not run, by file and line.")
    boolean lists;

    @Option(
            names = "--coverage-file",
            paramLabel = "FILE",
            order = BEFORE_THE_REPORT + 1,
            description = "Adds what ran to this file, and reports all that the file then holds.")
    @Nullable
    Output file;

    private @Nullable Coverage coverage;

    /** Whether one of the options was given. */
    public boolean isWanted() {
        return lists || file != null;
    }

    public Coverage begin(Console console) {
        coverage = new Coverage(file == null ? null : file.path(), console::warn);
        return coverage;
    }

    /** Prints the share of the branches that ran. */
    Optional<Coverage.Report> conclude(Console console) {
        if (coverage != null && file != null) {
            file.attempt(coverage::addTo);
        }
        Optional<Coverage.Report> report = Optional.ofNullable(coverage).flatMap(Coverage::report);
        report.ifPresent(counted -> print(counted.each(), counted.together(), console));
        return report;
    }

    private void print(Map<String, Reach> each, Reach together, Console console) {
        if (lists) {
            each.forEach((name, reach) -> list(name, reach, console));
        }
        String shares = each.entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue().share())
                .collect(Collectors.joining(", "));
        console.println("Branches that ran" + (file == null ? "" : ", with those in " + file) + ": " + shares
                + (each.size() == 1 ? "" : "; together " + together.share()) + "."
                + (lists || together.gaps().isEmpty() ? "" : " --coverage lists the rest."));
    }

    private static void list(String collector, Reach reach, Console console) {
        if (reach.gaps().isEmpty()) {
            return;
        }
        Table table = new Table("not run in " + collector, "method", "missed");
        reach.gaps().forEach(gap -> table.row(gap.place(), gap.method(), gap.description()));
        console.println();
        console.printApart(table);
    }
}
