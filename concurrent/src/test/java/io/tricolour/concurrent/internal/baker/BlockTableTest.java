package io.tricolour.concurrent.internal.baker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import java.util.BitSet;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockTableTest {
    private static final int BLOCK_WORDS = 8;

    @ParameterizedTest
    @ValueSource(ints = {1, 31, 32, 33, 64, 200})
    void handsOutBlocksAsAPlainSearchWould(int blocks) {
        HeapSpec spec = new HeapSpec(new BakerType(), Map.of("block", "64"), blocks * BLOCK_WORDS, 1, 1, 0, false);
        BlockTable table =
                new BlockTable(Machine.on(spec, new ArrayMemory(4000)).layout());
        BitSet used = new BitSet();
        Random random = new Random(blocks);
        for (int round = 0; round < 1000; round++) {
            int block = random.nextInt(blocks);
            int count = 1 + random.nextInt(blocks - block);
            switch (random.nextInt(3)) {
                case 0 -> {
                    table.free(block, count);
                    used.clear(block, block + count);
                }
                case 1 -> {
                    int first = highestRun(used, blocks, count);
                    assertThat(table.takeRun(count)).isEqualTo(first);
                    if (first != BlockTable.NONE) {
                        used.set(first, first + count);
                    }
                }
                default -> take(table, used, blocks, block);
            }
            assertThat(table.usedBlocks()).isEqualTo(used.cardinality());
            assertThat(table.use(block) != BlockTable.FREE).isEqualTo(used.get(block));
        }
    }

    private static void take(BlockTable table, BitSet used, int blocks, int hint) {
        int expected = used.nextClearBit(hint) < blocks ? used.nextClearBit(hint) : used.nextClearBit(0);
        if (expected == blocks) {
            assertThatThrownBy(() -> table.take(2, hint)).hasMessageContaining("no free block");
        } else {
            assertThat(table.take(2, hint)).isEqualTo(expected);
            assertThat(table.use(expected)).isEqualTo(2);
            used.set(expected);
        }
    }

    private static int highestRun(BitSet used, int blocks, int count) {
        for (int first = blocks - count; first >= 0; first--) {
            if (used.get(first, first + count).isEmpty()) {
                return first;
            }
        }
        return BlockTable.NONE;
    }
}
