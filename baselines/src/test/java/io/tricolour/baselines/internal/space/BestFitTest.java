package io.tricolour.baselines.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Host;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class BestFitTest {
    private static final int CHUNKS = 2000;
    private static final int STRIDE = 64;

    @Test
    void agreesWithASortedSetAndStaysBalanced() {
        HeapSpec spec = new HeapSpec(CollectorType.named("none"), Map.of(), CHUNKS * STRIDE, 1, 1, 0, false);
        Machine machine = Machine.on(spec, new ArrayMemory(spec.heapWords() + 64));
        BestFit store = new BestFit(machine.layout());
        TreeMap<Long, Integer> bySizeThenAddress = new TreeMap<>();
        Random random = new Random(3);
        for (int chunk = 0; chunk < CHUNKS; chunk++) {
            int start = machine.layout().heapBase() + chunk * STRIDE;
            int words = 2 + random.nextInt(STRIDE - 2);
            store.add(start, words);
            bySizeThenAddress.put((long) words << 32 | start, start);
        }
        while (!bySizeThenAddress.isEmpty()) {
            assertThat((double) store.height()).isLessThan(1.45 * Math.log(bySizeThenAddress.size() + 2) / Math.log(2));
            int words = 2 + random.nextInt(STRIDE);
            Long best = bySizeThenAddress.ceilingKey((long) words << 32);
            long span = store.take(words, words, Host.SILENT);
            if (best == null) {
                assertThat(span).isEqualTo(Span.NONE);
                continue;
            }
            int start = bySizeThenAddress.remove(best);
            assertThat(span).isEqualTo(Span.of(start, words));
            long rest = (best >> 32) - words;
            if (rest >= FreeStore.SMALLEST_CHUNK) {
                bySizeThenAddress.put(rest << 32 | (start + words), start + words);
            }
        }
    }
}
