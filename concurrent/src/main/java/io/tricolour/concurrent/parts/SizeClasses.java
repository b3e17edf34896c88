package io.tricolour.concurrent.parts;

import java.util.Arrays;

/** The cell sizes of a block: about an eighth apart, each the largest that gives its number of cells. */
final class SizeClasses {
    private final int[] cellWords;
    private final int[] classOfWords;

    SizeClasses(int blockWords) {
        classOfWords = new int[blockWords + 1];
        int[] sizes = new int[blockWords];
        int count = 0;
        for (int covered = 0; covered < blockWords; count++) {
            int wanted = Math.min(blockWords, Math.max(covered + 1, covered + covered / 8));
            sizes[count] = blockWords / (blockWords / wanted);
            Arrays.fill(classOfWords, covered + 1, sizes[count] + 1, count);
            covered = sizes[count];
        }
        cellWords = Arrays.copyOf(sizes, count);
    }

    int count() {
        return cellWords.length;
    }

    int cellWords(int sizeClass) {
        return cellWords[sizeClass];
    }

    /** The class of each object size up to a block, by size. */
    int[] byWords() {
        return classOfWords;
    }
}
