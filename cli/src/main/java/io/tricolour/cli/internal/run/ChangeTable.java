package io.tricolour.cli.internal.run;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.Table;
import io.tricolour.dashboards.internal.result.Changes;
import io.tricolour.dashboards.internal.result.RunResult;
import java.util.List;
import java.util.Locale;

/** A run against its baseline. */
final class ChangeTable {
    private static final double SERIOUS = 1.2;

    private ChangeTable() {}

    static void print(Console console, String name, RunResult run) {
        Changes against = run.baseline();
        if (against == null || run.leavesAGap()) {
            return;
        }
        Table table = new Table(name, against.file(), "now", "change", "95% interval", "").alignRight(1, 2, 3, 4);
        for (Changes.Change change : against.changes()) {
            table.row(
                    change.figure(),
                    Figures.amount(change.before(), change.unit()),
                    Figures.amount(change.after(), change.unit()),
                    change.ratio() == null ? "new" : signed(change.ratio()),
                    Figures.interval(change.interval(), ChangeTable::signed),
                    change.worse() ? console.bad("worse") : change.gated() ? console.good("passed") : "");
        }
        console.print(table);
        Changes.Change work = against.changes().get(0);
        if (!work.worse()
                && work.interval() != null
                && work.interval().high() > Math.max(SERIOUS, 1 + against.tolerance())) {
            console.println(console.doubtful("warning:")
                    + " work varies too much to rule out a fifth more; use more repeats or a longer run");
        }
        console.println();
    }

    /** Such as "work is worse than in old.json, beyond the noise and a tolerance of 5%". */
    static String verdict(Changes against) {
        List<String> worse = against.worseFigures();
        return (worse.isEmpty()
                        ? "neither work nor time is"
                        : String.join(" and ", worse) + (worse.size() > 1 ? " are" : " is"))
                + " worse than in " + against.file() + ", beyond the noise and a tolerance of "
                + Figures.plain(100 * against.tolerance()) + "%";
    }

    private static String signed(double ratio) {
        return String.format(Locale.ROOT, "%+.1f%%", 100 * (ratio - 1));
    }
}
