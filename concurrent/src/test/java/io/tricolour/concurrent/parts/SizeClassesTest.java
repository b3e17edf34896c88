package io.tricolour.concurrent.parts;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SizeClassesTest {
    @ParameterizedTest
    @ValueSource(ints = {16, 100, 256, 2048})
    void noSizeLosesMoreThanAnEighth(int blockWords) {
        SizeClasses classes = new SizeClasses(blockWords, 16);

        assertThat(classes.byWords()).hasSize(7 * blockWords + 1);
        for (int words = 1; words <= 7 * blockWords; words++) {
            int sizeClass = classes.byWords()[words];
            double cells = (double) classes.wordsOfCells(sizeClass) / classes.cellWords(sizeClass);
            assertThat(cells * words / (classes.spanBlocks(sizeClass) * blockWords))
                    .as("%d words", words)
                    .isBetween(0.875, 1.0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6, 2048})
    void withoutBatchesEverySpanIsOneBlock(int blockWords) {
        SizeClasses classes = new SizeClasses(blockWords, 1);

        assertThat(classes.byWords()).hasSize(blockWords + 1);
        for (int words = 1; words <= blockWords; words++) {
            assertThat(classes.spanBlocks(classes.byWords()[words])).isOne();
            assertThat(classes.cellWords(classes.byWords()[words])).isBetween(words, blockWords);
        }
    }
}
