package io.tricolour.cli.internal.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Text in aligned columns. Cells may be coloured, and rows may be short. */
public final class Table {
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");
    private static final String GAP = "  ";

    private final boolean hasHeadings;
    private final List<List<String>> rows = new ArrayList<>();
    private final BitSet rightAligned = new BitSet();

    /** With no headings, the table has no heading line. */
    public Table(String... headings) {
        hasHeadings = headings.length > 0;
        if (hasHeadings) {
            rows.add(List.of(headings));
        }
    }

    /** Columns count from 0. */
    public Table alignRight(int... columns) {
        Arrays.stream(columns).forEach(rightAligned::set);
        return this;
    }

    public Table row(Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> String.valueOf(cell).replace('\n', ' ').replace('\t', ' '))
                .toList());
        return this;
    }

    boolean hasRows() {
        return rows.size() > (hasHeadings ? 1 : 0);
    }

    List<String> lines(UnaryOperator<String> headingStyle) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], width(row.get(column)));
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            String line = format(row, widths);
            lines.add(hasHeadings && lines.isEmpty() ? headingStyle.apply(line) : line);
        }
        return lines;
    }

    private String format(List<String> row, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < row.size(); column++) {
            String cell = row.get(column);
            String padding = " ".repeat(widths[column] - width(cell));
            line.append(rightAligned.get(column) ? padding + cell : cell + padding)
                    .append(GAP);
        }
        return line.toString().stripTrailing();
    }

    private static int width(String cell) {
        String visible = COLOUR.matcher(cell).replaceAll("");
        return visible.codePointCount(0, visible.length());
    }
}
