package io.tricolour.stress.internal.lincheck;

import io.tricolour.concurrent.internal.baker.BlockTable;
import io.tricolour.core.parts.IndexSet;
import io.tricolour.core.spi.Environment;

/** Numbers that threads take out and put back: free blocks, or grey objects. A new pool is empty. */
interface Pool {
    int NONE = -1;

    /** The first of {@code count} consecutive numbers, or {@link #NONE}. */
    int take(int count);

    void put(int first, int count);

    /** Like {@code take(1)}, but the pool may be empty. */
    default int poll() {
        return take(1);
    }

    /** Two numbers to a word, so that a dozen have three levels of summaries. */
    final class OfIndexSet implements Pool {
        private final IndexSet set;

        OfIndexSet(Environment environment, int bound) {
            this.set = new IndexSet(environment, "set", bound, 1);
        }

        @Override
        public int take(int count) {
            return set.takeRun(count);
        }

        @Override
        public void put(int first, int count) {
            if (count == 1) {
                set.add(first);
            } else {
                set.addRun(first, count);
            }
        }
    }

    /** The last blocks of a table, which lie in two of its words. */
    final class OfBlockTable implements Pool {
        static final int UNUSED_BLOCKS = 26;

        private static final int SEMISPACE = 1;

        private final BlockTable table;

        OfBlockTable(Environment environment, int bound) {
            this.table = new BlockTable(environment);
            table.takeRun(UNUSED_BLOCKS + bound);
        }

        @Override
        public int take(int count) {
            return numberOf(count == 1 ? table.take(SEMISPACE, 0) : table.takeRun(count));
        }

        @Override
        public int poll() {
            return numberOf(table.takeRun(1));
        }

        @Override
        public void put(int first, int count) {
            table.free(UNUSED_BLOCKS + first, count);
        }

        private static int numberOf(int block) {
            return block == BlockTable.NONE ? NONE : block - UNUSED_BLOCKS;
        }
    }
}
