package io.tricolour.stress.internal.windows;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Where a part is built alone: the layout of an idle collector, with words to spare behind it.
 *
 * @param wrapper lets a test break the memory, to see that the check notices
 */
public record PartFixture(HeapSpec spec, int words, UnaryOperator<Memory> wrapper) {
    private static final int MUTATORS = 2;
    private static final int SPARE_WORDS = 64;

    public static PartFixture of(
            CollectorType collector, Map<String, String> options, int heapWords, UnaryOperator<Memory> wrapper) {
        HeapSpec spec = new HeapSpec(collector, options, heapWords, MUTATORS, 1, 0, false);
        return new PartFixture(spec, Machine.plan(spec).layout().words() + SPARE_WORDS, wrapper);
    }

    /** For a part that needs no heap. */
    public static PartFixture plain(UnaryOperator<Memory> wrapper) {
        return of(CollectorType.named("none"), Map.of(), 1, wrapper);
    }

    /** On a memory of its own. */
    public Environment newEnvironment() {
        return Machine.on(spec, wrapper.apply(new ArrayMemory(words))).layout();
    }
}
