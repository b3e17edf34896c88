package io.tricolour.workloads.internal.builtin;

import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadType;
import java.util.List;

/** Offers {@code ring-buffer}. */
public final class RingBufferType implements WorkloadType {
    @Override
    public String name() {
        return "ring-buffer";
    }

    @Override
    public String summary() {
        return "one array that holds the latest of a stream of messages: much live data, all of it dying in turn";
    }

    @Override
    public List<Option> parameters() {
        return List.of(
                new Option("window", "200000", "messages kept"),
                new Option("messages", "1000000", "messages sent, by each mutator"),
                new Option("size", "1024", "bytes in a message, rounded up to whole words"));
    }

    @Override
    public Workload create(Options parameters, int mutators, long seed) {
        return new RingBuffer(
                parameters.integer("window", 1, 1 << 28),
                parameters.integer("messages", 0, Integer.MAX_VALUE),
                parameters.bytes("size", 1, 64 << 20),
                mutators,
                seed);
    }
}
