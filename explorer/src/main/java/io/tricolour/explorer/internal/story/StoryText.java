package io.tricolour.explorer.internal.story;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A story as plain text: a numbered step to a line, a column for each thread, then what is wrong. */
public final class StoryText {
    private static final int PAGE_WIDTH = 116;
    private static final int MARGIN = 5;
    private static final int WIDEST_INDENT = 28;
    private static final int NARROWEST_TEXT = 60;

    private final Story story;
    private final int columnWidth;
    private final StringBuilder page = new StringBuilder();

    private StoryText(Story story) {
        this.story = story;
        int longestName =
                story.threads().stream().mapToInt(String::length).max().orElse(0);
        int shared = (PAGE_WIDTH - MARGIN - NARROWEST_TEXT)
                / Math.max(1, story.threads().size() - 1);
        this.columnWidth = Math.max(longestName + 2, Math.min(WIDEST_INDENT, shared));
    }

    /** With {@code raw}, also the minor steps, and under each step its accesses to memory with their Java lines. */
    public static String of(Story story, boolean raw) {
        return new StoryText(story).write(raw);
    }

    private String write(boolean raw) {
        String start = pointers(story.start());
        if (!start.isEmpty()) {
            wrap("At the start: ", start, 2);
            page.append('\n');
        }
        List<Story.Step> steps = raw ? story.steps() : story.plot();
        if (!steps.isEmpty()) {
            writeHeading();
            for (int i = 0; i < steps.size(); i++) {
                if (i == steps.size() - story.loop()) {
                    page.append("     == the loop begins ==\n");
                }
                writeStep(i + 1, steps.get(i), raw);
            }
            if (story.loop() > 0) {
                page.append("     == and back to step ")
                        .append(steps.size() - story.loop() + 1)
                        .append(" ==\n");
            }
            page.append('\n');
        }
        String[] sentenceAndPath = story.message().split(" (?=Path: )", 2);
        wrap(story.invariant() + ": ", sentenceAndPath[0], 2);
        if (sentenceAndPath.length > 1) {
            wrap("", sentenceAndPath[1], 2);
        }
        for (Story.Reordering reordering : story.reorderings()) {
            page.append('\n');
            wrap("", reordering.text(), 2);
            wrap("", reordering.remedy(), 2);
        }
        return page.toString();
    }

    private void writeHeading() {
        StringBuilder names = new StringBuilder(" ".repeat(MARGIN));
        StringBuilder rules = new StringBuilder(names);
        for (String thread : story.threads()) {
            names.append(thread).append(" ".repeat(columnWidth - thread.length()));
            rules.append("-".repeat(columnWidth - 2)).append("  ");
        }
        page.append(names.toString().stripTrailing()).append('\n');
        page.append(rules.toString().stripTrailing()).append('\n');
    }

    private void writeStep(int number, Story.Step step, boolean raw) {
        int indent = story.threads().indexOf(step.thread()) * columnWidth;
        String lead = String.format(Locale.ROOT, "%3d  ", number) + " ".repeat(indent);
        wrap(lead + step.thread() + ": ", step.text(), lead.length() + 2);
        if (raw) {
            for (Story.WordAccess access : step.accesses()) {
                String source = access.source().isEmpty() ? "" : "  at " + access.source();
                page.append(" ".repeat(lead.length() + 2)).append("| ");
                page.append(access.text()).append(source).append('\n');
            }
        }
    }

    private void wrap(String lead, String text, int hangingIndent) {
        StringBuilder line = new StringBuilder(lead);
        String gap = "";
        for (String word : text.split(" ", -1)) {
            if (!gap.isEmpty() && line.length() + 1 + word.length() > PAGE_WIDTH) {
                page.append(line).append('\n');
                line = new StringBuilder(" ".repeat(hangingIndent));
                gap = "";
            }
            line.append(gap).append(word);
            gap = " ";
        }
        page.append(line).append('\n');
    }

    private static String pointers(Graph graph) {
        List<String> pointers = new ArrayList<>();
        for (Graph.Root root : graph.roots()) {
            if (root.target() != null) {
                pointers.add(root.name() + " -> " + graph.nameOf(root.target()));
            }
        }
        for (Graph.Vertex node : graph.objects()) {
            for (int i = 0; i < node.fields().size(); i++) {
                if (node.fields().get(i) != null) {
                    pointers.add(node.name() + (node.weak() ? ".target" : "." + i) + " -> "
                            + graph.nameOf(node.fields().get(i)));
                }
            }
        }
        List<String> coloured = graph.objects().stream()
                .filter(node -> node.colour().equals("grey"))
                .map(Graph.Vertex::name)
                .toList();
        return Clauses.listed(pointers) + (coloured.isEmpty() ? "" : "; grey: " + Clauses.listed(coloured));
    }
}
