package example.snapshot;

import io.tricolour.core.Heap;
import io.tricolour.core.Mutator;
import io.tricolour.core.SteppedHeap;
import io.tricolour.core.ViolationException;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** A plain jcstress test: a thread takes an object out of a box that the collector is about to scan. */
@JCStressTest
@Outcome(id = "7", expect = Expect.ACCEPTABLE, desc = "The barrier or the marker found the prize.")
@Outcome(expect = Expect.FORBIDDEN, desc = "The prize was freed while a local held it.")
@State
public class TakeWhileMarking {
    private static final int BOX = 0;
    private static final int PRIZE = 1;

    private final SteppedHeap heap = Heap.builder(new Snapshot()).mutators(1).buildStepped(2, 2);
    private final Mutator thief = heap.attach();

    public TakeWhileMarking() {
        thief.allocate(BOX, 1, 0);
        thief.allocate(PRIZE, 0, 1);
        thief.writeData(PRIZE, 0, 7);
        thief.store(BOX, 0, PRIZE);
        thief.move(PRIZE, Mutator.NULL);
        heap.stepUntil("mark");
    }

    @Actor
    public void take() {
        thief.load(PRIZE, BOX, 0);
        thief.store(BOX, 0, Mutator.NULL);
    }

    @Actor
    public void collect() {
        heap.stepUntil("idle");
    }

    @Arbiter
    public void read(L_Result result) {
        try {
            heap.verify();
            result.r1 = thief.readData(PRIZE, 0);
        } catch (ViolationException violation) {
            result.r1 = violation.invariant().label();
        }
    }
}
