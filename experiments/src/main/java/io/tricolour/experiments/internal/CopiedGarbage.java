package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.ratio;

import io.tricolour.core.HeapListener;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.workloads.internal.RunBuilder;
import io.tricolour.workloads.internal.WorkloadRun;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a workload under a collector with a young space, and finds how much of what its minor collections copy is dead
 * already. Only a dead old object, which such a collection takes for a root, can have led it there.
 */
final class CopiedGarbage implements HeapListener {
    /** The figures at the workload's end, and the words that minor collections copied. */
    record Result(HeapStatistics end, long minorWords, long deadWords) {
        long copied() {
            return Lab.counter(end, HeapStatistics.WORDS_COPIED);
        }

        double deadPercent() {
            return ratio(100.0 * deadWords, (double) Math.max(1, minorWords));
        }
    }

    private @Nullable Memory memory;
    private final WorkloadRun run;
    private final Machine machine;
    private final Verifier verifier;
    private int lastOldObject;
    private long copiedBefore;
    private long minorWords;
    private long deadWords;
    private final List<Result> afterEachCycle = new ArrayList<>();

    private CopiedGarbage(RunBuilder builder) {
        run = builder.listener(this).memory(plain -> memory = plain).build();
        machine = Machine.on(builder.plan(), Objects.requireNonNull(memory));
        verifier = new Verifier(machine);
    }

    static Result of(String workload, String collector, long heapBytes) {
        CopiedGarbage meter = new CopiedGarbage(Lab.workload(workload, collector, heapBytes));
        try (WorkloadRun run = meter.run) {
            HeapStatistics end = Lab.execute(run);
            // A run ends with collections of its own, which are not the workload's.
            Result last = end.collections() == 0
                    ? new Result(end, 0, 0)
                    : meter.afterEachCycle.get((int) end.collections() - 1);
            return new Result(end, last.minorWords(), last.deadWords());
        }
    }

    /** Called while the world is still stopped. The copies are the young space, drawn white, and the old one's new end. */
    @Override
    public void cycle(long startNanos, long endNanos, long usedBytesBefore, long usedBytesAfter) {
        verifier.requireSound();
        Inspector inspector = machine.collector().inspector();
        int formerLast = lastOldObject;
        lastOldObject = 0;
        LongSummaryStatistics copies = new LongSummaryStatistics();
        LongSummaryStatistics dead = new LongSummaryStatistics();
        inspector.forEachObject(object -> {
            boolean young = inspector.colourAt(object) == Colour.WHITE;
            lastOldObject = young ? lastOldObject : object;
            if (young || object > formerLast) {
                int words = Header.words(Header.shape(machine.memory(), object));
                copies.accept(words);
                dead.accept(verifier.wasReached(object) ? 0 : words);
            }
        });
        HeapStatistics now = run.heap().statistics();
        long copied = Lab.counter(now, HeapStatistics.WORDS_COPIED);
        // A full collection begins with a minor one, and then copies again.
        if (copied - copiedBefore <= copies.getSum()) {
            minorWords += copied - copiedBefore;
            deadWords += dead.getSum();
        }
        copiedBefore = copied;
        afterEachCycle.add(new Result(now, minorWords, deadWords));
    }
}
