package io.tricolour.workloads.internal.dump;

import static io.tricolour.workloads.internal.builtin.SelfChecking.fold;
import static io.tricolour.workloads.internal.builtin.SelfChecking.wrong;

import io.tricolour.core.Invariant;
import io.tricolour.core.Mutator;
import io.tricolour.core.ViolationException;
import io.tricolour.stress.workload.WorkloadThread;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * One mutator's laps over its share of the graph. It checks each object and every reference in it, and replaces parts as
 * the schedule says. An operation is one replacement, or a stretch of the walk.
 */
final class Walker {
    static final int OBJECTS_OF_A_STRETCH = 16;

    private static final int TARGET = 0;
    private static final int OLD = TARGET + 1;
    private static final int FRESH = OLD + Parts.MOST_OBJECTS;
    private static final int STACK = FRESH + Parts.MOST_OBJECTS;
    static final int SLOTS = STACK + HeapGraph.LEVELS;

    private final HeapGraph graph;
    private final Parts parts;
    private final WorkloadThread thread;
    private final Mutator mutator;
    private final int start;
    private final int end;
    private final char[] versions;
    private final boolean weak;
    private long checksum;

    Walker(HeapGraph graph, Parts parts, WorkloadThread thread, boolean weak) {
        this.graph = graph;
        this.parts = parts;
        this.thread = thread;
        this.mutator = thread.mutator();
        this.start = parts.start(thread.index());
        this.end = parts.start(thread.index() + 1);
        this.versions = new char[end - start];
        this.weak = weak;
    }

    long run(Schedule schedule) {
        for (int lap = 0; lap < schedule.laps() && start < end; lap++) {
            descendToStart();
            thread.beginOperation();
            for (int object = start; object < end; object++) {
                if (object > start && (object - start) % OBJECTS_OF_A_STRETCH == 0) {
                    nextOperation();
                }
                int replacements = parts.length(object) == 0 ? 0 : schedule.replacements(lap, object);
                for (; replacements > 0; replacements--) {
                    nextOperation();
                    replace(object, parts.length(object));
                }
                visit(object);
            }
            thread.endOperation();
            clear(0, SLOTS);
        }
        return checksum;
    }

    private void nextOperation() {
        thread.endOperation();
        thread.beginOperation();
    }

    /** The way may lead through other mutators' shares, where any version of an object will do. */
    private void descendToStart() {
        IntArrayList way = new IntArrayList();
        for (int object = graph.parent(start); object != HeapGraph.TOP; object = graph.parent(object)) {
            way.push(object);
        }
        mutator.loadGlobal(slotOf(HeapGraph.TOP), 0);
        while (!way.isEmpty()) {
            int object = way.popInt();
            mutator.load(slotOf(object), slotOf(graph.parent(object)), graph.parentField(object));
            Stamps.checkTarget(mutator, slotOf(object), object);
        }
    }

    private void visit(int object) {
        int slot = slotOf(object);
        mutator.load(slot, slotOf(graph.parent(object)), graph.parentField(object));
        checksum = fold(checksum, Stamps.check(mutator, slot, graph, object, versions[object - start]));
        for (int field = 0; field < graph.fields(object); field++) {
            int target = graph.target(object, field);
            if (target >= 0) {
                mutator.load(TARGET, slot, field);
                checksum = fold(checksum, Stamps.checkTarget(mutator, TARGET, target));
            } else if (weak) {
                loadWeakTarget(slot, field, -target);
            }
        }
    }

    private void replace(int head, int length) {
        int holder = slotOf(graph.parent(head));
        for (int index = 0; index < length; index++) {
            int object = head + index;
            mutator.load(
                    OLD + index, index == 0 ? holder : OLD + graph.parent(object) - head, graph.parentField(object));
            checksum = fold(checksum, Stamps.check(mutator, OLD + index, graph, object, versions[object - start]));
            Stamps.allocate(mutator, FRESH + index, graph, object, ++versions[object - start]);
        }
        for (int index = 0; index < length; index++) {
            for (int field = 0; field < graph.fields(head + index); field++) {
                int target = graph.target(head + index, field);
                if (target >= head && target < head + length) {
                    mutator.store(FRESH + index, field, FRESH + target - head);
                } else if (target > 0) {
                    mutator.load(TARGET, OLD + index, field);
                    mutator.store(FRESH + index, field, TARGET);
                } else if (target < 0 && weak) {
                    loadWeakTarget(OLD + index, field, -target);
                    mutator.allocateWeak(TARGET, TARGET);
                    mutator.store(FRESH + index, field, TARGET);
                }
            }
        }
        mutator.store(holder, graph.parentField(head), FRESH);
        clear(TARGET, OLD + length);
        clear(FRESH, FRESH + length);
    }

    /** The target is never replaced, so strong references keep it all the time. */
    private void loadWeakTarget(int slot, int field, int target) {
        mutator.load(TARGET, slot, field);
        if (!mutator.isWeak(TARGET)) {
            throw wrong("a weak reference has turned into something else");
        }
        mutator.loadWeak(TARGET, TARGET);
        if (mutator.isNull(TARGET)) {
            throw new ViolationException(
                    Invariant.NO_EARLY_CLEARING, "a weak reference was cleared while strong ones led to its target");
        }
        Stamps.checkTarget(mutator, TARGET, target);
    }

    private void clear(int from, int to) {
        for (int slot = from; slot < to; slot++) {
            mutator.move(slot, Mutator.NULL);
        }
    }

    private int slotOf(int object) {
        return STACK + graph.level(object);
    }
}
