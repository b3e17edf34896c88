package io.tricolour.core.internal.runtime;

import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** A mutator's steps on a verified heap: each is taken under its lock, and touches only objects that exist. */
final class GuardedContext extends MutatorContext {
    private final Layout layout;
    private final MutatorContext target;
    private final CycleChecker checker;
    private final ReentrantLock lock;

    GuardedContext(Machine observed, MutatorContext target, CycleChecker checker, ReentrantLock lock) {
        super(observed.memory());
        this.layout = observed.layout();
        this.target = target;
        this.checker = checker;
        this.lock = lock;
    }

    @Override
    public boolean isRequested() {
        return target.isRequested();
    }

    @Override
    public boolean isOutOfRoom() {
        return target.isOutOfRoom();
    }

    @Override
    public void keepState(SavedState state) {
        target.keepState(state);
    }

    @Override
    public boolean enter() {
        return checked(step(() -> target.enter()));
    }

    @Override
    public void leave(boolean detach) {
        run(() -> target.leave(detach));
    }

    @Override
    public boolean answer() {
        return checked(step(() -> target.answer()));
    }

    @Override
    public boolean allocate(int into, int fields, int dataWords) {
        return checked(step(() -> target.allocate(into, fields, dataWords)));
    }

    @Override
    public boolean allocateWeak(int into, int referent) {
        requireObject(referent);
        return checked(step(() -> target.allocateWeak(into, referent)));
    }

    @Override
    public void loadWeak(int into, int weak) {
        requireObject(weak);
        run(() -> target.loadWeak(into, weak));
        requireObject((int) memory.loadPlain(into));
    }

    @Override
    public boolean allocateUncleared(int into, int fields, int dataWords) {
        return checked(step(() -> target.allocateUncleared(into, fields, dataWords)));
    }

    @Override
    public void clear(int into, int fields, int first, int count) {
        run(() -> target.clear(into, fields, first, count));
    }

    @Override
    public Step reclaim(int words) {
        return checked(step(() -> target.reclaim(words)));
    }

    @Override
    public void setRoot(int into, int value) {
        requireObject(value);
        run(() -> target.setRoot(into, value));
    }

    @Override
    public void load(int into, int holder, int address) {
        requireObject(holder);
        run(() -> target.load(into, holder, address));
        requireObject((int) memory.loadPlain(into));
    }

    @Override
    public void store(int holder, int address, int value) {
        requireObject(holder);
        requireObject(value);
        run(() -> target.store(holder, address, value));
    }

    @Override
    public boolean compareAndSet(int holder, int address, int expected, int value) {
        requireObject(holder);
        requireObject(value);
        return step(() -> target.compareAndSet(holder, address, expected, value));
    }

    @Override
    public void swap(int into, int holder, int address, int value) {
        requireObject(holder);
        requireObject(value);
        run(() -> target.swap(into, holder, address, value));
        requireObject((int) memory.loadPlain(into));
    }

    @Override
    public void copy(int toHolder, int to, int fromHolder, int from, int count) {
        requireObject(toHolder);
        requireObject(fromHolder);
        run(() -> target.copy(toHolder, to, fromHolder, from, count));
    }

    @Override
    public boolean sameObject(int first, int second) {
        return step(() -> target.sameObject(first, second));
    }

    @Override
    public long readData(int holder, int address) {
        requireObject(holder);
        return step(() -> target.readData(holder, address));
    }

    @Override
    public void writeData(int holder, int address, long value) {
        requireObject(holder);
        run(() -> target.writeData(holder, address, value));
    }

    private void run(Runnable step) {
        step(() -> {
            step.run();
            return this;
        });
    }

    private <T> T step(Supplier<T> step) {
        checker.beginStep(lock);
        try {
            return step.get();
        } catch (ViolationException violation) {
            throw checker.fail(violation);
        } finally {
            lock.unlock();
        }
    }

    private <T> T checked(T result) {
        checker.checkIfDue();
        return result;
    }

    private void requireObject(int object) {
        if (object != 0) {
            long header = layout.isInHeap(object) ? memory.loadPlain(object) : Header.POISON;
            if (!Header.isObject(header)) {
                throw checker.explain(Operations.deadObject(object, header));
            }
        }
    }
}
