package io.tricolour.cli.internal.run;

import io.tricolour.core.BadInputException;
import io.tricolour.core.PauseKind;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.SavedState;
import io.tricolour.core.spi.Step;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** The collector {@code none}, with one mishap of the test's choosing at each mutator's tenth allocation. */
public final class ProbeCollector implements CollectorType {
    static final long STALL_MICROS = 100_000;
    static final long STALL_WORK = 1234;

    private static final long REHEARSAL_BYTES = 256 << 10;

    @Override
    public String name() {
        return "probe";
    }

    @Override
    public String summary() {
        return "misbehaves on request";
    }

    @Override
    public List<Option> options() {
        List<Option> options = new ArrayList<>(CollectorType.named("none").options());
        options.add(new Option("mishap", "stall", "stall, silent, throw, refuse, halt, misread or cramp"));
        return options;
    }

    @Override
    public Collector create(Environment environment) {
        Collector none = CollectorType.named("none").create(environment);
        String chosen = environment.options().text("mishap");
        // A cramp is a throw that only a rehearsal's small heap shows, in a collector that claims to collect.
        boolean cramped = chosen.equals("cramp") && (long) environment.heapWords() * Long.BYTES <= REHEARSAL_BYTES;
        String mishap = cramped ? "throw" : chosen;
        return (Collector) Proxy.newProxyInstance(
                Collector.class.getClassLoader(), new Class<?>[] {Collector.class}, (self, method, arguments) -> {
                    Object result = cramped && method.getName().equals("cyclesBeforeExhaustion")
                            ? 1
                            : method.invoke(none, arguments);
                    return result instanceof MutatorContext context
                            ? new Context(context, (Host) arguments[1], mishap)
                            : result;
                });
    }

    private static final class Context extends MutatorContext {
        private final MutatorContext none;
        private final Host host;
        private final String mishap;
        private long allocations;

        Context(MutatorContext none, Host host, String mishap) {
            super(none.memory());
            this.none = none;
            this.host = host;
            this.mishap = mishap;
        }

        @Override
        public boolean allocate(int into, int fields, int dataWords) {
            if (++allocations == 10) {
                switch (mishap) {
                    case "stall" -> stall(STALL_WORK);
                    case "silent" -> stall(0);
                    case "throw" -> throw new IllegalStateException("the probe broke");
                    case "refuse" -> throw new BadInputException("the probe refuses this object");
                    case "halt" -> Runtime.getRuntime().halt(77);
                    default -> {}
                }
            }
            return none.allocate(into, fields, dataWords);
        }

        private void stall(long work) {
            host.beginPause(PauseKind.STALL);
            host.cycleStarted();
            long end = System.nanoTime() + STALL_MICROS * 1000;
            while (end - System.nanoTime() > 0) {
                LockSupport.parkNanos(end - System.nanoTime());
            }
            host.work(work);
            host.cycleEnded();
            host.endPause();
        }

        @Override
        public long readData(int holder, int address) {
            return none.readData(holder, address) + (mishap.equals("misread") ? 1 : 0);
        }

        @Override
        public boolean enter() {
            return none.enter();
        }

        @Override
        public void leave(boolean detach) {
            none.leave(detach);
        }

        @Override
        public boolean isRequested() {
            return none.isRequested();
        }

        @Override
        public boolean answer() {
            return none.answer();
        }

        @Override
        public Step reclaim(int words) {
            return none.reclaim(words);
        }

        @Override
        public void keepState(SavedState state) {
            none.keepState(state);
        }
    }
}
