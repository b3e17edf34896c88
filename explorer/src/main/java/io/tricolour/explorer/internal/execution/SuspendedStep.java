package io.tricolour.explorer.internal.execution;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.explorer.internal.memory.Instruction;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A step that is executed once, on a thread that has its actor's name and waits inside each access for the result. That
 * thread and its caller take turns, so only one of them ever runs.
 */
public final class SuspendedStep implements Execution.Oracle {
    private final Execution run = new Execution(new long[0], this).located();
    private final Semaphore stepsTurn = new Semaphore(0);
    private final Semaphore callersTurn = new Semaphore(0);
    private long result;
    private volatile boolean abandoned;
    private @Nullable Error escaped;

    /** Runs a step up to its first access. Nobody else may use the instance until the step has ended. */
    public Execution begin(String name, Instance instance, int actor, LocalState from, int choice) {
        Runnable step = () -> {
            try {
                instance.step(actor, from, choice, run);
            } catch (Error error) {
                escaped = error;
            } finally {
                callersTurn.release();
            }
        };
        Thread thread = new Thread(step, name);
        thread.setDaemon(true);
        thread.start();
        return awaitTurn();
    }

    /** Ends the access in which the step waits, and runs it up to the next. */
    public Execution resume(long resultOfAccess) {
        result = resultOfAccess;
        stepsTurn.release();
        return awaitTurn();
    }

    /** Ends the thread, if the step has not ended. */
    public void abandon() {
        abandoned = true;
        stepsTurn.release();
    }

    @Override
    public boolean answers(Instruction instruction) {
        if (!abandoned) {
            run.locate();
            callersTurn.release();
            stepsTurn.acquireUninterruptibly();
        }
        return !abandoned;
    }

    @Override
    public long result(Instruction instruction) {
        return result;
    }

    private Execution awaitTurn() {
        try {
            callersTurn.acquire();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
        if (escaped != null) {
            throw escaped;
        }
        return run;
    }
}
