package io.tricolour.core.parts;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import java.util.BitSet;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class IndexSetTest {
    @Property(tries = 300, seed = "1")
    void behavesLikeABitSet(
            @ForAll @IntRange(min = 1, max = 5000) int bound,
            @ForAll @IntRange(min = 1, max = 6) int shift,
            @ForAll long seed) {
        HeapSpec spec = new HeapSpec(CollectorType.named("none"), Map.of(), 1, 1, 1, 0, false);
        IndexSet set = new IndexSet(Machine.on(spec, new ArrayMemory(6000)).layout(), "set", bound, shift);
        BitSet model = new BitSet();
        Random random = new Random(seed);
        for (int i = 0; i < 200; i++) {
            int index = random.nextInt(bound);
            int count = 1 + random.nextInt(Math.min(150, bound - index));
            switch (random.nextInt(7)) {
                case 0 -> {
                    set.add(index);
                    model.set(index);
                }
                case 1 -> {
                    set.addRun(index, count);
                    model.set(index, index + count);
                }
                case 2 -> {
                    assertThat(set.remove(index)).isEqualTo(model.get(index));
                    model.clear(index);
                }
                case 3 -> assertThat(set.take()).isEqualTo(takeRun(model, 1));
                case 4 -> assertThat(tryUntilEmpty(set)).isEqualTo(takeRun(model, 1));
                case 5 -> {
                    int endOfWord = ((index >> shift) + 1) << shift;
                    int end = Math.min(model.nextClearBit(index + 1), Math.min(endOfWord, index + count));
                    assertThat(set.takeFollowing(index, count - 1)).isEqualTo(end - index - 1);
                    model.clear(index + 1, end);
                }
                default -> assertThat(set.takeRun(count)).isEqualTo(takeRun(model, count));
            }
            assertThat(set.contains(index)).isEqualTo(model.get(index));
        }
        assertThat(set.size()).isEqualTo(model.cardinality());
        model.stream().forEach(member -> assertThat(set.take()).isEqualTo(member));
        assertThat(set.take()).isEqualTo(IndexSet.NONE);
        assertThat(set.isEmpty()).isTrue();
    }

    private static int tryUntilEmpty(IndexSet set) {
        int taken = set.tryTake();
        while (taken == IndexSet.NONE && !set.isEmpty()) {
            taken = set.tryTake();
        }
        return taken;
    }

    private static int takeRun(BitSet model, int count) {
        for (int first = model.nextSetBit(0); first >= 0; first = model.nextSetBit(model.nextClearBit(first))) {
            if (model.nextClearBit(first) - first >= count) {
                model.clear(first, first + count);
                return first;
            }
        }
        return IndexSet.NONE;
    }
}
