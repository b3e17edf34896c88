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
 * @param reorderings the accesses on the way that only a late store allows
 * @param loop how many of the last steps can repeat for ever, none of them minor; 0 if the story has no loop
 */
public record Story(
        List<String> threads,
        Graph start,
        List<Step> steps,
        String invariant,
        String message,
        @Nullable Pointer offending,
        List<Reordering> reorderings,
        int loop) {
    /**
     * What one thread does before another moves, up to the end of a statement or of a collector's step.
     *
     * @param line the scenario's line, if the step is part of a statement
     * @param minor whether it only keeps the collector's books, so that the plot can do without it
     * @param graph the heap afterwards
     * @param stale the value that a late store has replaced, from that store until a thread meets it
     */
    public record Step(
            String thread,
            String text,
            @Nullable Integer line,
            boolean minor,
            List<WordAccess> accesses,
            Graph graph,
            @Nullable Stale stale) {
        /** The same in other words, and as part of the plot. */
        Step retold(String words) {
            return new Step(thread, words, line, false, accesses, graph, stale);
        }

        Step with(@Nullable Stale old) {
            return new Step(thread, text, line, minor, accesses, graph, old);
        }
    }

    /**
     * What a word held before a late store.
     *
     * @param pointer the old reference, if the word is a root or a field
     */
    public record Stale(String word, String value, @Nullable Pointer pointer) {}

    /**
     * An access that overtakes a late store.
     *
     * @param lateStore the Java line of that store
     * @param overtakenBy that of the stale load, or of the store that slips under
     * @param text what happened, as a sentence
     * @param remedy the orderings that would forbid it, as a sentence
     */
    public record Reordering(String lateStore, String overtakenBy, String text, String remedy) {}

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
