package io.tricolour.explorer.internal.variation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Writes a {@code finally} block that reads the graph, so that a lost write or a wrong copy changes the outcome. */
final class Inspection {
    private static final int DEEPEST = 3;
    private static final int MOST_READS = 8;

    private final List<String> lines = new ArrayList<>();
    private int reads;

    private Inspection() {}

    /** It reads only what all the runs allow it to. */
    static List<String> of(Draft draft, List<DryRun> runs) {
        Inspection inspection = new Inspection();
        for (int index = 0; index < draft.globals.size(); index++) {
            int global = index;
            inspection.visit(
                    List.of("seen = " + draft.globals.get(global)),
                    runs.stream().map(run -> run.globals.fields[global]).toList());
        }
        return inspection.lines;
    }

    /** {@code ends} are what the path leads to in each run. */
    private void visit(List<String> path, List<Cell> ends) {
        if (reads >= MOST_READS) {
            return;
        }
        List<Cell> objects = ends.stream().filter(Cell::isObject).toList();
        int data = objects.stream().mapToInt(cell -> cell.dataWords).min().orElse(0);
        lines.addAll(path);
        read(data > 0 ? "seen.value" : "same seen null");
        if (data > 1) {
            read("seen.value[" + (data - 1) + "]");
        }
        if (path.size() == DEEPEST || objects.isEmpty()) {
            return;
        }
        if (objects.stream().allMatch(cell -> cell.isWeak)) {
            follow(path, "get seen", objects, weak -> weak.target);
        }
        int fields = objects.stream().mapToInt(cell -> cell.fields.length).min().orElse(0);
        for (int index = 0; index < fields; index++) {
            int field = index;
            follow(path, "seen." + field, objects, holder -> holder.fields[field]);
        }
    }

    private void follow(List<String> path, String load, List<Cell> holders, UnaryOperator<Cell> step) {
        List<String> longer = new ArrayList<>(path);
        longer.add("seen = " + load);
        visit(longer, holders.stream().map(step).toList());
    }

    private void read(String number) {
        lines.add("n" + ++reads + " = " + number);
    }
}
