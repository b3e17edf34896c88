package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.PageModel.PAGE_WORDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.internal.machine.ArrayMemory;
import org.junit.jupiter.api.Test;

class PageModelTest {
    private static PageModel threeFrames(boolean dropsDiscarded) {
        return new PageModel(new ArrayMemory(8 * PAGE_WORDS), 3, dropsDiscarded);
    }

    @Test
    void theLeastRecentlyUsedPageGoes() {
        PageModel pages = threeFrames(false);
        // By hand: 0, 1, 2 fault; 0 hits; 3 evicts 1; 0 hits; 1 evicts 2; 2 evicts 3.
        for (int page : new int[] {0, 1, 2, 0, 3, 0, 1, 2}) {
            pages.loadPlain(page * PAGE_WORDS + 7);
        }
        assertThat(pages.faults()).isEqualTo(6);
        assertThat(pages.writeBacks()).isZero();
    }

    @Test
    void onlyDirtyPagesThatAreNotWhollyDiscardedAreWrittenBack() {
        for (boolean drops : new boolean[] {false, true}) {
            PageModel pages = threeFrames(drops);
            pages.fill(0, 3 * PAGE_WORDS, 1);
            pages.discard(1, 3 * PAGE_WORDS - 1);
            for (int page = 3; page < 8; page++) {
                pages.loadPlain(page * PAGE_WORDS);
            }
            assertThat(pages.faults()).isEqualTo(8);
            assertThat(pages.writeBacks()).isEqualTo(drops ? 1 : 3);
        }
    }
}
