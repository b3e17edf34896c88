package io.tricolour.workloads.internal.trace;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.support.internal.io.TextReader;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** Reads a trace once, checks all of it, and turns it into steps that need no more look-ups. */
final class TraceParser {
    private static final int MAX_OBJECTS = 200_000_000;
    private static final int MAX_STATIC_FIELDS = 10_000_000;
    private static final int MAX_OBJECT_BYTES = 1 << 30;
    private static final int MAX_FIELDS = MAX_OBJECT_BYTES / Long.BYTES;

    private final TraceLine line;
    private final Spool spool = new Spool();
    private final TraceObjects objects = new TraceObjects();
    private final ShadowGraph graph = new ShadowGraph(objects);
    private final Long2IntMap objectNumbers = new Long2IntOpenHashMap();
    private final Long2IntMap threadNumbers = new Long2IntOpenHashMap();
    private final Long2IntMap classNumbers = new Long2IntOpenHashMap();
    private final Long2IntMap staticNumbers = new Long2IntOpenHashMap();
    private long steps;

    private TraceParser(TextReader text) {
        this.line = new TraceLine(text);
    }

    static Trace parse(TextReader text) {
        try {
            return new TraceParser(text).parseAll(text.name());
        } catch (OutOfMemoryError tooManyObjects) {
            throw text.error("the objects up to here need more than the JVM's "
                    + ByteSize.format(Runtime.getRuntime().maxMemory()) + "; raise -Xmx");
        }
    }

    private Trace parseAll(String file) {
        if (!line.next()) {
            throw new BadInputException(file + ": the trace holds no operation");
        }
        do {
            parseLine();
        } while (line.next());
        graph.forEachThreadRoot(root -> objects.use(root, TraceObjects.FOR_EVER));
        return new Trace(spool, steps, objects, staticNumbers.size(), graph.mostLiveWords());
    }

    private void parseLine() {
        switch (line.operation()) {
            case 'a' -> allocate();
            case '+' -> changeRoots(1);
            case '-' -> changeRoots(-1);
            case 'w' -> store();
            case 'c' -> storeStatic();
            case 'r' -> access(Trace.READ);
            case 's' -> access(Trace.WRITE);
            default -> {} // Locks leave the heap alone.
        }
    }

    private void allocate() {
        long id = line.value('O', "the object", Long.MAX_VALUE);
        int bytes = (int) line.value('S', "the size in bytes", MAX_OBJECT_BYTES);
        int fields = (int) line.value('N', "the number of references", MAX_FIELDS);
        if (id == 0) {
            throw line.error("O0 is null, and cannot be allocated");
        }
        if (objectNumbers.get(id) != 0) {
            throw line.error("object " + id + " is allocated a second time");
        }
        if (objects.count() == MAX_OBJECTS) {
            throw line.error("the trace has more than the limit of " + MAX_OBJECTS + " objects");
        }
        int object = objects.add(bytes, fields);
        objectNumbers.put(id, object);
        objects.use(object, steps);
        graph.allocated(object);
        addStep(Trace.ALLOCATE, object);
    }

    /** The replay holds an object until its last use anyway, so a root is a use like any other. */
    private void changeRoots(int change) {
        long thread = line.value('T', "the thread", Long.MAX_VALUE);
        int object = use('O');
        if (object == 0) {
            return;
        }
        if (!graph.changeRoots(number(threadNumbers, thread), object, change)) {
            throw line.error("object " + id('O') + " is not among the roots of thread " + thread);
        }
        addStep(Trace.READ, object);
    }

    private void store() {
        int holder = use('P');
        long field = line.value('#', "the number of the reference", MAX_FIELDS);
        int target = use('O');
        if (holder == 0) {
            throw line.error("P0 is null, and has no fields");
        }
        if (field >= objects.fields(holder)) {
            throw line.error("field " + field + " is past the end of object " + id('P') + ", which has N"
                    + objects.fields(holder));
        }
        addStep(Trace.STORE, holder);
        spool.add((int) field);
        spool.add(target);
        spool.add(graph.setField(holder, (int) field, target));
    }

    private void storeStatic() {
        long owner = number(classNumbers, line.value('C', "the class", Long.MAX_VALUE));
        long offset = line.value('F', "the offset", Integer.MAX_VALUE);
        int target = use('O');
        int number = number(staticNumbers, owner << Integer.SIZE | offset) - 1;
        if (number == MAX_STATIC_FIELDS) {
            throw line.error("the trace has more than the limit of " + MAX_STATIC_FIELDS + " static fields");
        }
        addStep(Trace.STORE_STATIC, number);
        spool.add(target);
        spool.add(graph.setStatic(number, target));
    }

    private void access(int kind) {
        char key = line.has('P') ? 'P' : 'O';
        if (line.has(key)) {
            int object = use(key);
            if (object != 0) {
                addStep(kind, object);
            }
        } else if (!line.has('C')) {
            throw line.error("'" + line.operation() + "' needs an object (O or P) or a class (C)");
        }
    }

    /** The number of the object that a field names, which the coming step needs; 0 for null. */
    private int use(char key) {
        long id = id(key);
        if (id == 0) {
            return 0;
        }
        int object = objectNumbers.get(id);
        if (object == 0) {
            throw line.error("unknown object " + id + ": no earlier line allocates it");
        }
        objects.use(object, steps);
        graph.used(object);
        return object;
    }

    /** Counts keys from 1, in the order in which they first come. */
    private static int number(Long2IntMap numbers, long key) {
        int known = numbers.putIfAbsent(key, numbers.size() + 1);
        return known == 0 ? numbers.size() : known;
    }

    private long id(char key) {
        return line.value(key, "the object", Long.MAX_VALUE);
    }

    private void addStep(int kind, int subject) {
        spool.add(subject << Trace.KIND_BITS | kind);
        steps++;
    }
}
