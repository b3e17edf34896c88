package io.tricolour.explorer.internal.check;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Runs numbered checks on all cores, for one thread that takes their results in order. Nothing runs before the first
 * result is asked for, and then only that check and the later ones.
 */
public final class CheckPool implements AutoCloseable {
    private static final int SECONDS_TO_STOP = 10;

    private final IntFunction<CheckResult> checks;
    private final List<FutureTask<CheckResult>> tasks;
    private final ExecutorService threads;
    private final ReadWriteLock memory = new ReentrantReadWriteLock(true);
    private final AtomicInteger begun = new AtomicInteger();
    private final AtomicInteger running = new AtomicInteger();
    private int firstSubmitted;

    /** {@code checks} runs the one of a number below {@code count}. Any thread may call it. */
    public CheckPool(int count, IntFunction<CheckResult> checks) {
        this(count, checks, Runtime.getRuntime().availableProcessors());
    }

    CheckPool(int count, IntFunction<CheckResult> checks, int cores) {
        this.checks = checks;
        this.tasks = IntStream.range(0, count)
                .mapToObj(number -> new FutureTask<>(() -> run(number)))
                .toList();
        this.firstSubmitted = count;
        this.threads = Executors.newFixedThreadPool(cores, task -> {
            Thread thread = new Thread(task, "check");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Waits for a check, and throws what it threw. After {@link #close} it runs on the caller's thread. */
    public CheckResult result(int number) {
        if (threads.isShutdown()) {
            return checks.apply(number);
        }
        if (number < firstSubmitted) {
            tasks.subList(number, firstSubmitted).forEach(threads::execute);
            firstSubmitted = number;
        }
        try {
            return tasks.get(number).get();
        } catch (InterruptedException interrupted) {
            // The search then ends as inconclusive, as it does with no pool.
            close();
            Thread.currentThread().interrupt();
            return checks.apply(number);
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(failed);
        }
    }

    /** A search that ran out of memory beside others gets it all, so a verdict does not depend on the cores. */
    private CheckResult run(int number) {
        Lock shared = memory.readLock();
        shared.lock();
        try {
            int ticket = begun.incrementAndGet();
            boolean beganAlone = running.getAndIncrement() == 0;
            CheckResult result = checks.apply(number);
            if (!result.search().ranOutOfMemory() || (beganAlone && begun.get() == ticket)) {
                return result;
            }
        } finally {
            running.decrementAndGet();
            shared.unlock();
        }
        Lock whole = memory.writeLock();
        whole.lock();
        try {
            return checks.apply(number);
        } finally {
            whole.unlock();
        }
    }

    /** Interrupts the searches that are still running, and gives them a moment to end. */
    @Override
    public void close() {
        threads.shutdownNow();
        try {
            threads.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
