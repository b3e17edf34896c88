package io.tricolour.concurrent.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The cell sizes: about an eighth apart, each the largest that gives its number of cells. A class's cells fill a
 * <em>span</em>, which is one block unless that would lose over an eighth to rounding: five blocks of 16 KB hold four
 * objects of 20 KB.
 */
final class SizeClasses {
    // Above so many blocks, whole ones lose no more than an eighth.
    private static final int LARGEST_CELL_BLOCKS = 7;

    private record Span(int blocks, int cells) {}

    private final int blockWords;
    private final int[] cellWords;
    private final int[] spanBlocks;
    private final int[] wordsOfCells;
    private final int[] classOfWords;

    SizeClasses(int blockWords, int longestSpan) {
        this.blockWords = blockWords;
        int largest = blockWords * Math.min(longestSpan, LARGEST_CELL_BLOCKS);
        classOfWords = new int[largest + 1];
        List<Span> spans = new ArrayList<>();
        for (int covered = 0; covered < largest; ) {
            Span span = spanAbove(covered, longestSpan);
            int top = Math.min(largest, cellWords(span));
            Arrays.fill(classOfWords, covered + 1, top + 1, spans.size());
            spans.add(span);
            covered = top;
        }
        cellWords = spans.stream().mapToInt(this::cellWords).toArray();
        spanBlocks = spans.stream().mapToInt(Span::blocks).toArray();
        wordsOfCells = new int[cellWords.length];
        Arrays.setAll(wordsOfCells, each -> spanBlocks[each] * blockWords / cellWords[each] * cellWords[each]);
    }

    /** The shortest span that loses at most an eighth of the smallest size not yet covered, or else the least. */
    private Span spanAbove(int covered, int longestSpan) {
        int smallest = covered + 1;
        Span best = new Span(1, blockWords / Math.max(smallest, Math.min(blockWords, covered + covered / 8)));
        for (int blocks = 1; blocks <= longestSpan && 7 * share(best) > 8.0 * smallest; blocks++) {
            long words = (long) blocks * blockWords;
            long fewestCells = (7 * words - 1) / (8L * smallest) + 1;
            Span span = new Span(blocks, (int) Math.min(fewestCells, words / smallest));
            best = share(span) < share(best) ? span : best;
        }
        return best;
    }

    /** A cell with its share of the span's unused end; infinite if there is no cell. */
    private double share(Span span) {
        return (double) span.blocks() * blockWords / span.cells();
    }

    private int cellWords(Span span) {
        return span.blocks() * blockWords / span.cells();
    }

    int count() {
        return cellWords.length;
    }

    int cellWords(int sizeClass) {
        return cellWords[sizeClass];
    }

    int spanBlocks(int sizeClass) {
        return spanBlocks[sizeClass];
    }

    /** The words of a span's whole cells. */
    int wordsOfCells(int sizeClass) {
        return wordsOfCells[sizeClass];
    }

    /** The class of each object size that has one, by size. */
    int[] byWords() {
        return classOfWords;
    }
}
