package io.tricolour.workloads.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LongIntMapTest {
    @Test
    void behavesLikeAHashMapThroughGrowthAndRemoval() {
        SplittableRandom random = new SplittableRandom(1);
        LongIntMap map = new LongIntMap();
        Map<Long, Integer> model = new HashMap<>();
        for (int step = 0; step < 50_000; step++) {
            long key = (long) random.nextInt(3) << Integer.SIZE | random.nextInt(1 + step / 100);
            assertThat(map.get(key)).isEqualTo(model.getOrDefault(key, 0));
            int value = random.nextInt(3);
            map.put(key, value);
            model.compute(key, (same, old) -> value == 0 ? null : value);
        }
        Set<Long> keys = new HashSet<>();
        map.forEachKey(keys::add);
        assertThat(keys).isEqualTo(model.keySet()).hasSize(map.size());
    }
}
