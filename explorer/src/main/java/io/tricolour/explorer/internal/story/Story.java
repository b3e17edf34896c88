package io.tricolour.explorer.internal.story;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a failure comes about.
 *
 * @param threads those that take a step, in the scenario's order and with the collector last
 * @param start the heap before the first step
 * @param invariant the label of what is broken
 * @param message what is wrong after the last step, in whole sentences
 * @param offending the pointer at fault in the last step's graph, if one is
 */
public record Story(
        List<String> threads,
        Graph start,
        List<Step> steps,
        String invariant,
        String message,
        @Nullable Pointer offending) {
    /**
     * What one thread does before another moves, up to the end of a statement or of a collector's step.
     *
     * @param line the scenario's line, if the step is part of a statement
     * @param minor whether it only keeps the collector's books, so that the plot can do without it
     * @param graph the heap afterwards
     */
    public record Step(
            String thread,
            String text,
            @Nullable Integer line,
            boolean minor,
            List<WordAccess> accesses,
            Graph graph) {}

    /**
     * One raw access to memory.
     *
     * @param text such as {@code compareAndSet status[1]: 3 -> 7}
     * @param source the Java line that made it
     */
    public record WordAccess(String text, String source) {}

    /** The reference in a root, or else in a field of a holder. Objects are given by {@link Graph.Vertex#id}. */
    public record Pointer(
            @Nullable String root,
            @Nullable Integer holder,
            @Nullable Integer field,
            @Nullable Integer target) {}

    /** The steps that are not minor. */
    public List<Step> plot() {
        return steps.stream().filter(step -> !step.minor()).toList();
    }
}
