package io.tricolour.workloads.internal.trace;

import static io.tricolour.workloads.internal.builtin.SelfChecking.wrong;

import io.tricolour.core.ObjectView;
import io.tricolour.core.spi.Demand;
import io.tricolour.stress.workload.WorkloadThread;
import io.tricolour.support.internal.io.TextReader;
import io.tricolour.workloads.internal.HandleTable;
import io.tricolour.workloads.internal.builtin.SelfChecking;
import java.nio.file.Path;

/** A GarCoSim trace. Its threads take turns in file order, so one mutator plays them all; more mutators play a copy each. */
public record TraceWorkload(Trace trace, int mutators, int handles, HandleTable table) implements SelfChecking {

    /** Reads and checks the whole file, which is not needed again. */
    public static TraceWorkload read(Path file, int mutators) {
        return read(TextReader.open(file), mutators);
    }

    /** Closes the text. */
    public static TraceWorkload read(TextReader text, int mutators) {
        try (text) {
            Trace trace = TraceParser.parse(text);
            int handles = trace.staticFields() + trace.objects().mostInUse();
            return new TraceWorkload(trace, mutators, handles, new HandleTable(handles));
        }
    }

    @Override
    public Demand demand() {
        TraceObjects objects = trace.objects();
        return new Demand(
                (long) mutators * (objects.count() + table.objects()),
                mutators * (objects.totalWords() + table.words()),
                mutators * (trace.mostLiveWords() + table.words()),
                Math.max(objects.largestWords(), table.largestObjectWords()),
                mutators);
    }

    @Override
    public int slots() {
        return Replay.SLOTS;
    }

    @Override
    public long operations() {
        return (long) mutators * trace.objects().count();
    }

    @Override
    public long runChecked(WorkloadThread thread) {
        return new Replay(trace, table, handles, thread).run();
    }

    @Override
    public long reportedBytes(ObjectView object) {
        if (object.dataWords() == 0) {
            return NOT_COUNTED;
        }
        int number = Replay.numberIn(object.data(0));
        if (number < 1 || number > trace.objects().count()) {
            throw wrong("the final heap holds an object that the trace never allocated");
        }
        return trace.objects().bytes(number);
    }
}
