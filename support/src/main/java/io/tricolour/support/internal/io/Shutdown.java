package io.tricolour.support.internal.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * What happens when the JVM ends, on Ctrl-C or otherwise. In order: work is cancelled and gets a moment to print what
 * it has, every child process is killed, and unfinished files are deleted.
 */
public final class Shutdown {
    private static final long GRACE_SECONDS = 10;
    private static final int KILL_ROUNDS = 20;

    private static final Object LOCK = new Object();
    private static final Set<Registration> REGISTRATIONS = new LinkedHashSet<>();
    private static final Set<Path> TEMPORARY = new LinkedHashSet<>();
    private static boolean hooked;
    private static boolean hasChildren;
    private static boolean swept;
    private static volatile boolean begun;
    private static volatile @Nullable String strayExit;
    private static volatile Consumer<String> onStrayExit = cause -> {};

    private Shutdown() {}

    /** Holds the JVM's exit back, for ten seconds at most, until it is closed. */
    public static final class Registration implements AutoCloseable {
        private final Runnable cancel;
        private final CountDownLatch closed = new CountDownLatch(1);

        private Registration(Runnable cancel) {
            this.cancel = cancel;
        }

        @Override
        public void close() {
            synchronized (LOCK) {
                REGISTRATIONS.remove(this);
            }
            closed.countDown();
        }
    }

    interface Creation<T> {
        T create() throws IOException;
    }

    /** On Ctrl-C, runs {@code cancel} on another thread and waits for the result to be closed. */
    public static Registration onInterrupt(Runnable cancel) {
        Registration registration = new Registration(cancel);
        synchronized (LOCK) {
            hook();
            REGISTRATIONS.add(registration);
        }
        return registration;
    }

    /** Has every descendant of this process killed at exit. Call it before a library starts processes of its own. */
    public static void killChildrenAtExit() {
        synchronized (LOCK) {
            hook();
            hasChildren = true;
        }
    }

    /** Whether the JVM is on its way out, so that a failure is only a consequence of that. */
    public static boolean hasBegun() {
        return begun;
    }

    /** Whether it was begun by a call of {@code System.exit} that is not ours. */
    public static boolean isStray() {
        return strayExit != null;
    }

    /** Why it has begun, as a sentence without its full stop. */
    public static String cause() {
        return Objects.requireNonNullElse(strayExit, "the command was interrupted");
    }

    /** The only way out that counts. After any other call of {@code System.exit}, the last word is the handler's. */
    public static void exitWith(IntSupplier command, Consumer<String> strayExitHandler) {
        onStrayExit = strayExitHandler;
        synchronized (LOCK) {
            hook();
        }
        System.exit(command.getAsInt());
    }

    /** Starts a process that cannot slip past the clean-up. */
    static Process startProcess(Creation<Process> creation) throws IOException {
        synchronized (LOCK) {
            requireNotSwept();
            killChildrenAtExit();
            return creation.create();
        }
    }

    /** Makes a file or folder that is deleted at exit, unless {@link #delete} came first. */
    static Path createTemporary(Creation<Path> creation) throws IOException {
        synchronized (LOCK) {
            requireNotSwept();
            hook();
            Path path = creation.create();
            TEMPORARY.add(path);
            return path;
        }
    }

    static void delete(Path temporary) {
        FileUtils.deleteQuietly(temporary.toFile());
        synchronized (LOCK) {
            TEMPORARY.remove(temporary);
        }
    }

    private static void requireNotSwept() throws IOException {
        if (swept) {
            throw new IOException("interrupted");
        }
    }

    private static void hook() {
        if (!hooked) {
            hooked = true;
            Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::run, "tricolour-shutdown"));
        }
    }

    private static void run() {
        strayExit = findStrayExit();
        begun = true;
        try {
            cancelWork();
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        } finally {
            synchronized (LOCK) {
                swept = true;
                if (hasChildren) {
                    killDescendants();
                }
                List.copyOf(TEMPORARY).forEach(Shutdown::delete);
            }
            if (strayExit != null) {
                onStrayExit.accept(cause());
            }
        }
    }

    /** The caller of {@code System.exit} waits in it for the hooks. A signal does not go through it. */
    private static @Nullable String findStrayExit() {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(stack -> Stream.of(stack)
                        .dropWhile(frame -> !frame.getClassName().equals(Runtime.class.getName()))
                        .takeWhile(frame -> !frame.getClassName().equals(Runtime.class.getName())
                                || frame.getMethodName().equals("exit"))
                        .filter(frame -> frame.getModuleName() == null)
                        .limit(1))
                .filter(caller -> !caller.getClassName().equals(Shutdown.class.getName()))
                .map(caller -> "a plugin ended the JVM at " + caller.getFileName() + ":" + caller.getLineNumber())
                .findFirst()
                .orElse(null);
    }

    private static void cancelWork() throws InterruptedException {
        List<Registration> open;
        synchronized (LOCK) {
            open = new ArrayList<>(REGISTRATIONS);
        }
        open.forEach(registration -> registration.cancel.run());
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(GRACE_SECONDS);
        for (Registration registration : open) {
            if (!registration.closed.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                return;
            }
        }
    }

    /** Repeats, because a library may answer the death of one child by starting the next. */
    private static void killDescendants() {
        for (int round = 0; round < KILL_ROUNDS; round++) {
            List<ProcessHandle> descendants =
                    ProcessHandle.current().descendants().toList();
            if (descendants.isEmpty()) {
                return;
            }
            descendants.forEach(ProcessHandle::destroyForcibly);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
    }
}
