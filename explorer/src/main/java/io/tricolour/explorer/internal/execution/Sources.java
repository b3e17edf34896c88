package io.tricolour.explorer.internal.execution;

import io.tricolour.core.spi.Memory;
import io.tricolour.explorer.internal.memory.WordMemory;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the line of a collector's source that is responsible for an access or an exception. */
final class Sources {
    private static final Set<String> PLUMBING = Set.of(
            Sources.class.getName(),
            Execution.class.getName(),
            SuspendedStep.class.getName(),
            WordMemory.class.getName(),
            WordMemory.Processor.class.getName());

    private Sources() {}

    /** The line that makes the access now in progress, outside any memory that passes it on. */
    static String ofAccess() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> first(frames.filter(frame -> !Memory.class.isAssignableFrom(frame.getDeclaringClass()))
                        .map(StackWalker.StackFrame::toStackTraceElement)));
    }

    static String of(Throwable thrown) {
        return first(Arrays.stream(thrown.getStackTrace()));
    }

    private static String first(Stream<StackTraceElement> frames) {
        return frames.filter(frame -> !PLUMBING.contains(frame.getClassName())
                        && !frame.getClassName().startsWith("java.")
                        && !frame.getClassName().startsWith("jdk."))
                .findFirst()
                .map(Sources::describe)
                .orElse("an unknown line");
    }

    private static String describe(StackTraceElement frame) {
        String type = frame.getClassName().substring(frame.getClassName().lastIndexOf('.') + 1);
        return type + "." + frame.getMethodName() + "(" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
    }
}
