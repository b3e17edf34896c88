package io.tricolour.cli.internal.check;

import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.Expectation;
import io.tricolour.explorer.internal.check.PlannedCheck;
import io.tricolour.explorer.internal.scenario.Family;
import java.util.ArrayList;
import java.util.List;

/** Which checks of a plan share a line of output: neighbours of one family, collector and memory model. */
final class FamilyLines {
    /** The checks from {@code first} up to but not including {@code end}. */
    record Line(String title, int first, int end) {
        int size() {
            return end - first;
        }
    }

    private FamilyLines() {}

    /** The line of each check. Unless {@code byFamily}, each has its own. */
    static List<Line> of(List<PlannedCheck> plan, boolean byFamily) {
        List<String> titles = plan.stream()
                .map(planned -> byFamily ? title(planned) : planned.id())
                .toList();
        List<Line> lines = new ArrayList<>();
        while (lines.size() < plan.size()) {
            int first = lines.size();
            int end = first + 1;
            while (end < plan.size() && titles.get(end).equals(titles.get(first))) {
                end++;
            }
            Line line = new Line(end - first == 1 ? plan.get(first).id() : titles.get(first), first, end);
            while (lines.size() < end) {
                lines.add(line);
            }
        }
        return lines;
    }

    private static String title(PlannedCheck planned) {
        Check check = planned.check();
        return check.family()
                .filter(family -> !(planned.expectation() instanceof Expectation.Caught))
                .map(Family::name)
                .map(check::idWith)
                .orElse(planned.id());
    }
}
