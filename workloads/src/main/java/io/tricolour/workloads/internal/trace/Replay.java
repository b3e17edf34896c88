package io.tricolour.workloads.internal.trace;

import static io.tricolour.workloads.internal.builtin.SelfChecking.expect;
import static io.tricolour.workloads.internal.builtin.SelfChecking.fold;

import io.tricolour.core.Mutator;
import io.tricolour.stress.workload.WorkloadThread;
import io.tricolour.workloads.internal.HandleTable;

/**
 * One mutator's pass over a trace. Each object has a handle from its allocation to its last use, which finds it
 * wherever it moves; the first handles are the static fields. An object's first data word holds its number and, above
 * that, how often it has been written, and is checked at every use.
 */
final class Replay {
    private static final int SUBJECT = HandleTable.SLOTS;
    private static final int TARGET = SUBJECT + 1;
    static final int SLOTS = TARGET + 1;

    private final Trace trace;
    private final TraceObjects objects;
    private final HandleTable table;
    private final WorkloadThread thread;
    private final Mutator mutator;
    private final Spool.Cursor steps;
    private final int[] handleOf;
    private final int[] writes;
    private final int[] freeHandles;
    private int freeCount;
    private long step;
    private long checksum;

    Replay(Trace trace, HandleTable table, int handles, WorkloadThread thread) {
        this.trace = trace;
        this.objects = trace.objects();
        this.table = table;
        this.thread = thread;
        this.mutator = thread.mutator();
        this.steps = trace.spool().new Cursor();
        this.handleOf = new int[objects.count() + 1];
        this.writes = new int[objects.count() + 1];
        this.freeHandles = new int[handles - trace.staticFields()];
        while (freeCount < freeHandles.length) {
            freeHandles[freeCount] = handles - ++freeCount;
        }
    }

    /** The number of the object that has this first data word. */
    static int numberIn(long firstWord) {
        return (int) firstWord;
    }

    long run() {
        table.create(mutator);
        for (; step < trace.steps(); step++) {
            perform(steps.next());
        }
        if (objects.count() > 0) {
            thread.endOperation();
        }
        mutator.move(SUBJECT, Mutator.NULL);
        mutator.move(TARGET, Mutator.NULL);
        return checksum;
    }

    private void perform(int code) {
        int subject = code >>> Trace.KIND_BITS;
        switch (code & ((1 << Trace.KIND_BITS) - 1)) {
            case Trace.ALLOCATE -> allocate(subject);
            case Trace.READ -> fetch(SUBJECT, subject);
            case Trace.WRITE -> write(subject);
            case Trace.STORE -> store(subject, steps.next(), steps.next(), steps.next());
            default -> {
                storeStatic(subject, steps.next(), steps.next());
                return;
            }
        }
        releaseIfLastUse(subject);
    }

    /** An operation runs from one allocation to the next. */
    private void allocate(int object) {
        if (object > 1) {
            thread.endOperation();
        }
        thread.beginOperation();
        mutator.move(SUBJECT, Mutator.NULL);
        mutator.move(TARGET, Mutator.NULL);
        mutator.allocate(SUBJECT, objects.fields(object), objects.dataWords(object));
        mutator.writeData(SUBJECT, 0, firstWord(object));
        handleOf[object] = freeHandles[--freeCount];
        table.store(mutator, handleOf[object], SUBJECT);
    }

    private void write(int object) {
        fetch(SUBJECT, object);
        writes[object]++;
        mutator.writeData(SUBJECT, 0, firstWord(object));
    }

    private void store(int holder, int field, int target, int oldTarget) {
        fetch(SUBJECT, holder);
        mutator.load(TARGET, SUBJECT, field);
        check(TARGET, oldTarget);
        mutator.store(SUBJECT, field, fetch(TARGET, target));
        if (target != holder) {
            releaseIfLastUse(target);
        }
    }

    private void storeStatic(int handle, int target, int oldTarget) {
        table.load(mutator, TARGET, handle);
        check(TARGET, oldTarget);
        table.store(mutator, handle, fetch(TARGET, target));
        releaseIfLastUse(target);
    }

    /** Returns the slot that holds the object, or {@link Mutator#NULL}. */
    private int fetch(int into, int object) {
        if (object == 0) {
            return Mutator.NULL;
        }
        table.load(mutator, into, handleOf[object]);
        checksum = fold(checksum, expect("an object's first word", firstWord(object), mutator.readData(into, 0)));
        return into;
    }

    private void check(int slot, int object) {
        long found = mutator.isNull(slot) ? 0 : mutator.readData(slot, 0);
        checksum = fold(checksum, expect("the first word of a field's target", firstWord(object), found));
    }

    private void releaseIfLastUse(int object) {
        if (object != 0 && objects.lastUse(object) == step) {
            table.store(mutator, handleOf[object], Mutator.NULL);
            freeHandles[freeCount++] = handleOf[object];
        }
    }

    private long firstWord(int object) {
        return (long) writes[object] << Integer.SIZE | object;
    }
}
