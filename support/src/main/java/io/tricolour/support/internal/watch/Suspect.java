package io.tricolour.support.internal.watch;

import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Inspector;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A thread that every look has found in the same call: of the collector, or of a heap that waits for it. */
final class Suspect {
    private static final String OURS = "io.tricolour.";
    private static final String RUNTIME = OURS + "core.internal.runtime.";
    // Their actors and contexts only wrap the collector's.
    private static final Pattern DRIVERS = Pattern.compile("io\\.tricolour\\.(core|explorer|hunt)\\.internal\\..*");
    private static final int FRAMES_SHOWN = 12;

    private final Thread thread;
    private final long beats;
    // The frames that all looks had in common, from the outermost.
    private List<StackTraceElement> frames;
    private StackTraceElement[] stack;
    private long processorNanos;
    private long nanosSinceLastLook;
    private long charged;
    private boolean running = true;

    private Suspect(Thread thread, StackTraceElement[] stack, long beats) {
        this.thread = thread;
        this.beats = beats;
        this.stack = stack;
        this.frames = outermostFirst(stack);
        this.processorNanos = readProcessorNanos();
    }

    /** Null for a thread that is in no such call. */
    static @Nullable Suspect of(Thread thread, StackTraceElement[] stack, long beats) {
        Suspect suspect = new Suspect(thread, stack, beats);
        return suspect.isInStep() || suspect.isInHeap() ? suspect : null;
    }

    boolean isStillThere(StackTraceElement[] now, long beatsNow) {
        List<StackTraceElement> seen = outermostFirst(now);
        int most = Math.min(frames.size(), seen.size());
        int shared = 0;
        while (shared < most && frames.get(shared).equals(seen.get(shared))) {
            shared++;
        }
        // The loop's own frame is at another of its lines each time.
        boolean loops = shared < most && methodOf(frames.get(shared)).equals(methodOf(seen.get(shared)));
        frames = seen.subList(0, loops ? shared + 1 : shared);
        stack = now;
        nanosSinceLastLook = readProcessorNanos() - processorNanos;
        processorNanos += nanosSinceLastLook;
        // The JVM calls a thread runnable that is blocked in a system call.
        running = now.length > 0 && !now[0].isNativeMethod() && thread.getState() == Thread.State.RUNNABLE;
        return beatsNow == beats && (isInStep() || isInHeap());
    }

    boolean isRunning() {
        return running;
    }

    long nanosSinceLastLook() {
        return nanosSinceLastLook;
    }

    void charge(long nanos) {
        charged += nanos;
    }

    long charged() {
        return charged;
    }

    boolean isInStep() {
        return frames.stream().anyMatch(this::isCollectors);
    }

    /** The heap's own threads are in it all their lives. */
    private boolean isInHeap() {
        List<String> classes = frames.stream()
                .filter(frame -> !isJdk(frame))
                .map(StackTraceElement::getClassName)
                .toList();
        return classes.stream().anyMatch(name -> name.startsWith(RUNTIME))
                && !classes.get(0).startsWith(RUNTIME);
    }

    String describe() {
        if (!isInStep()) {
            return "the run hung: " + thread.getName() + " waits for the collector, which gets no further, at "
                    + placeOf(frame -> !frame.getClassName().startsWith(OURS + "core."));
        }
        List<StackTraceElement> step =
                frames.stream().dropWhile(frame -> !isCollectors(frame)).toList();
        boolean plugin = step.stream().anyMatch(frame -> !isJdk(frame) && !isOurs(frame));
        return "a step does not end: it " + (running ? "spins" : "blocks") + " at "
                + placeOf(frame -> plugin
                        ? !isOurs(frame)
                        : !DRIVERS.matcher(frame.getClassName()).matches());
    }

    String dump() {
        return Stream.of(stack)
                .limit(FRAMES_SHOWN)
                .map(frame -> "    at " + frame + "\n")
                .collect(Collectors.joining("", thread.getName() + ": " + thread.getState() + "\n", ""));
    }

    private String placeOf(Predicate<StackTraceElement> wanted) {
        Optional<StackTraceElement> innermost =
                frames.stream().filter(frame -> !isJdk(frame)).filter(wanted).reduce((outer, inner) -> inner);
        return innermost
                .map(frame -> methodOf(frame).replaceFirst(".*\\.(?=.*\\.)", "") + "(" + frame.getFileName() + ":"
                        + frame.getLineNumber() + ")")
                .orElse("an unknown line");
    }

    private boolean isCollectors(StackTraceElement frame) {
        if (isJdk(frame) || DRIVERS.matcher(frame.getClassName()).matches()) {
            return false;
        }
        try {
            Class<?> type = Class.forName(frame.getClassName(), false, thread.getContextClassLoader());
            return Stream.of(Actor.class, Inspector.class, Collector.class, CollectorType.class)
                    .anyMatch(part -> part.isAssignableFrom(type));
        } catch (ClassNotFoundException | LinkageError hidden) {
            return false;
        }
    }

    @SuppressWarnings("deprecation") // Its successor is newer than JDK 17.
    private long readProcessorNanos() {
        return Math.max(processorNanos, ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()));
    }

    private static List<StackTraceElement> outermostFirst(StackTraceElement[] stack) {
        List<StackTraceElement> frames = new ArrayList<>(List.of(stack));
        Collections.reverse(frames);
        return frames;
    }

    private static String methodOf(StackTraceElement frame) {
        return frame.getClassName() + "." + frame.getMethodName();
    }

    private static boolean isJdk(StackTraceElement frame) {
        String module = frame.getModuleName();
        return module != null && (module.startsWith("java.") || module.startsWith("jdk."));
    }

    private static boolean isOurs(StackTraceElement frame) {
        return frame.getClassName().startsWith(OURS);
    }
}
