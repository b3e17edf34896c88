package io.tricolour.benchmarks.micro;

import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.parts.HandshakeMutator;
import io.tricolour.core.parts.Round;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Step;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** From posting a soft request to seeing the answer of a mutator on another core, which polls and has no roots. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class HandshakeBenchmark {
    private final Environment environment = Machine.on(
                    new HeapSpec(CollectorType.named("none"), Map.of(), 1, 1, 1, 0, true), new ArrayMemory(1024))
            .layout();
    private final Handshake handshake = new Handshake(environment);
    private final Round round = new Round(handshake, Host.SILENT);
    private final MutatorContext mutator = new Answerer();
    private volatile boolean done;

    @Setup
    public void startMutator() {
        mutator.enter();
        new Thread(() -> {
                    while (!done) {
                        mutator.answer();
                    }
                })
                .start();
    }

    @TearDown
    public void stopMutator() {
        done = true;
    }

    @Benchmark
    public void roundTrip() {
        round.post(1);
        while (!round.isComplete()) {
            Thread.onSpinWait();
        }
    }

    private final class Answerer extends HandshakeMutator {
        Answerer() {
            super(environment.memory(), handshake, 0);
        }

        @Override
        protected void onRequest(int code) {}

        @Override
        protected void onLeave() {}

        @Override
        public boolean allocate(int into, int fields, int dataWords) {
            return false;
        }

        @Override
        public Step reclaim(int words) {
            return Step.WAITING;
        }
    }
}
