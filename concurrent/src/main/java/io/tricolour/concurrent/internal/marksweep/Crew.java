package io.tricolour.concurrent.internal.marksweep;

import io.tricolour.concurrent.parts.Marker;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.concurrent.parts.WorkDeque;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.ExtraWorker;
import io.tricolour.core.spi.HeapView;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.core.spi.OwnInvariant;
import io.tricolour.core.spi.WakeUp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The workers that share the Drain, the Clear and the Sweep of {@link MarkSweepCollector}. The <em>leader</em> runs the cycle, and
 * the others are {@link CrewMember}s. One word holds the task in hand and the <em>idle count</em> of members.
 *
 * <ol>
 *   <li><b>Open.</b> When a step of its own leaves work over, the leader posts the task, with all members idle, and wakes
 *       them. So no member scans before every barrier is on, or sweeps before the mutators have left that side.
 *   <li><b>Leave the idle count.</b> A member that sees work does so <em>before</em> it takes any. Otherwise the leader
 *       could find every deque empty and everybody idle while a grey object is in a thief's hands (fault {@code
 *       steal-while-idle}). It is a compare-and-set, so a member that has overslept takes up no task that is over, nor the
 *       last cycle's black.
 *   <li><b>Work.</b> A marker pops its own {@link WorkDeque}, then takes from the list that barriers and overflows fill,
 *       and then steals. Assisting mutators steal too. A sweeper takes whole blocks.
 *   <li><b>Become idle</b> on finding nothing. A member pushes only to its own deque, so an idle member's is empty; and it
 *       has seen the list empty since it last added to it. It watches for more to steal until the task is closed.
 *   <li><b>Close.</b> The leader finds its own deque empty, then the list, and then takes the task down by a
 *       compare-and-set that expects all members idle. No worker holds a grey object then, and none can get one. What a
 *       mutator holds is left to Confirm, as with one worker, and the task opens again if that finds any.
 *   <li><b>Reset</b> the deques once Disarm is answered, when no mutator can be in the middle of a steal.
 * </ol>
 *
 * <p>Weak references are cleared after a Close and a quiet Confirm, when no colour changes any more. A lone
 * worker has no deque and no word, and never opens a task.
 */
public final class Crew {
    public static final Option WORKERS =
            new Option("workers", "1", "how many threads of the collector mark and sweep: 1 to 16");

    static final int NO_TASK = 0;
    // The lowest bit of a task is the mark that means black.
    static final int MARK = 2;
    static final int SWEEP = 4;
    static final int CLEAR = 8;

    private static final int MOST_WORKERS = 16;
    private static final int TASK_SHIFT = 8;
    private static final int LONGEST_DEQUE = 4096;
    private static final int HEAP_OVER_DEQUE = 32;

    private final Memory memory;
    private final Marks marks;
    private final int word;
    private final List<WorkDeque> deques = new ArrayList<>();
    private final List<WakeUp> members = new ArrayList<>();

    /** The leader is worker 0. */
    Crew(Environment environment, Marks marks, int workers, BiFunction<Integer, Host, ExtraWorker> member) {
        this.memory = environment.memory();
        this.marks = marks;
        this.word = workers == 1 ? 0 : environment.reserve("task and idle count", 1);
        int suited = Integer.highestOneBit(environment.heapWords() / HEAP_OVER_DEQUE);
        int capacity = Math.max(2, Math.min(LONGEST_DEQUE, suited));
        IntStream.range(0, workers == 1 ? 0 : workers).forEach(number -> {
            String name = number == 0 ? "collector" : "worker" + (number + 1);
            deques.add(new WorkDeque(environment, name + "'s deque", capacity));
            if (number > 0) {
                members.add(environment.addWorker(name, host -> member.apply(number, host)));
            }
        });
    }

    /** One for a collector that runs a design without offering {@link #WORKERS}. */
    public static int workers(Environment environment) {
        Options options = environment.options();
        return options.declares(WORKERS.name()) ? options.integer(WORKERS.name(), 1, MOST_WORKERS) : 1;
    }

    boolean hasMembers() {
        return !members.isEmpty();
    }

    /** Each worker tries its neighbour first, so that thieves spread over the deques. */
    Marker newMarker(int worker, Host host) {
        List<WorkDeque> victims = IntStream.range(1, deques.size())
                .mapToObj(ahead -> deques.get((worker + ahead) % deques.size()))
                .toList();
        return new Marker(marks, hasMembers() ? deques.get(worker) : null, victims, host, worker);
    }

    Marker newMutatorsMarker(int id, Host host) {
        return new Marker(marks, null, deques, host, 1 + members.size() + id);
    }

    void open(int task, Host host) {
        memory.storeRelease(word, allIdle(task));
        host.note(
                isMarking(task) ? "shares the marking" : isClearing(task) ? "shares the clearing" : "shares the sweep");
        for (int member = 0; member < members.size(); member++) {
            members.get(member).wake(host);
        }
    }

    /** The task and the idle count. */
    long look() {
        return memory.loadAcquire(word);
    }

    static int task(long seen) {
        return (int) (seen >> TASK_SHIFT);
    }

    public static boolean isMarking(int task) {
        return (task & MARK) != 0;
    }

    static boolean isClearing(int task) {
        return (task & CLEAR) != 0;
    }

    /** For {@link Inspector#show}. */
    String show(int address, long value) {
        if (!hasMembers() || address != word) {
            return "";
        }
        int task = task(value);
        String doing = isMarking(task) ? "marking, " : isClearing(task) ? "clearing, " : "sweeping, ";
        return task == NO_TASK ? "no task" : doing + idle(value) + " idle";
    }

    /** What Close relies on. */
    List<OwnInvariant> invariants() {
        return hasMembers()
                ? List.of(new OwnInvariant(
                        "no-work-while-idle",
                        "with several workers: the deque of one that counts as idle is empty",
                        this::requireIdleDequesEmpty))
                : List.of();
    }

    private void requireIdleDequesEmpty(HeapView heap) {
        long seen = look();
        if (isMarking(task(seen)) && idle(seen) > 0) {
            long empty = deques.stream().skip(1).filter(WorkDeque::seemsEmpty).count();
            heap.require(idle(seen) <= empty, "a worker counts as idle, and yet has grey objects in its deque");
        }
    }

    private static long idle(long seen) {
        return seen & ((1 << TASK_SHIFT) - 1);
    }

    boolean tryLeaveIdleCount(long seen) {
        return memory.compareAndSet(word, seen, seen - 1);
    }

    void becomeIdle() {
        memory.getAndAdd(word, 1);
    }

    boolean tryClose(int task) {
        return memory.compareAndSet(word, allIdle(task), 0);
    }

    /** Returns the work done. */
    int resetDeques() {
        int work = 0;
        for (int worker = 0; worker < deques.size(); worker++) {
            work += deques.get(worker).reset();
        }
        return work;
    }

    private long allIdle(int task) {
        return (long) task << TASK_SHIFT | members.size();
    }
}
